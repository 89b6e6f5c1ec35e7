import SearchableMap from "minisearch/SearchableMap";
import { bodyTerms, type Entry } from "../analysis/entry.ts";

/** For each word, how many answers are phrased with it. */
export type Spellings = SearchableMap<number>;

/** How many answers hold a term, and how many phrasings do. A list of symbols counts as a phrasing. */
export type Usage = [answers: number, phrasings: number];

export const UNUSED: Readonly<Usage> = [0, 0];

interface Counts {
  get(key: string): number | undefined;
  set(key: string, count: number): unknown;
  delete(key: string): unknown;
}

export function tally(counts: Counts, keys: Iterable<string>, change: number): void {
  for (const key of keys) {
    const count = (counts.get(key) ?? 0) + change;
    if (count > 0) counts.set(key, count);
    else counts.delete(key);
  }
}

/** The terms and spellings of some entries, counted. */
export class Vocabulary {
  readonly spellings: Spellings = new SearchableMap<number>();
  readonly #usage = new Map<string, Usage>();

  count(entry: Entry, change: 1 | -1): void {
    const add = (term: string, phrasings: number): void => {
      const usage = this.#usage.get(term);
      if (!usage) {
        this.#usage.set(term, [1, phrasings]);
        return;
      }
      usage[0] += change;
      usage[1] += change * phrasings;
      if (usage[0] === 0) this.#usage.delete(term);
    };
    for (const term of entry.head) add(term, entry.phrasings.filter((it) => it.includes(term)).length || 1);
    for (const term of bodyTerms(entry)) add(term, 0);
    tally(this.spellings, entry.spellings.split(" ").filter(Boolean), change);
  }

  usage(term: string): Readonly<Usage> {
    return this.#usage.get(term) ?? UNUSED;
  }
}
