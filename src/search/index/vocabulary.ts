import SearchableMap from "minisearch/SearchableMap";
import { bodyTerms, type Entry } from "../analysis/entry.ts";

/** How many answers hold a term, and how many phrasings do. A list of symbols counts as a phrasing. */
export type Usage = [answers: number, phrasings: number];

const UNUSED: Readonly<Usage> = [0, 0];

export interface SavedVocabulary {
  usage: [term: string, usage: Usage][];
  spellings: [word: string, answers: number][];
}

interface Counts {
  get(key: string): number | undefined;
  set(key: string, count: number): unknown;
  delete(key: string): unknown;
}

/** Adds `change` to the count of each key, and drops the keys that reach 0. */
export function tally(counts: Counts, keys: Iterable<string>, change: number): void {
  for (const key of keys) {
    const count = (counts.get(key) ?? 0) + change;
    if (count > 0) counts.set(key, count);
    else counts.delete(key);
  }
}

/** Counts of one layer's terms and spellings. MiniSearch does not expose its own, and knows only stems. */
export class Vocabulary {
  /** For each word as it is spelled, how many answers are phrased with it. */
  readonly spellings = new SearchableMap<number>();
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

  save(): SavedVocabulary {
    return { usage: [...this.#usage], spellings: [...this.spellings] };
  }

  load({ usage, spellings }: SavedVocabulary): void {
    for (const [term, counts] of usage) this.#usage.set(term, counts);
    for (const [word, count] of spellings) this.spellings.set(word, count);
  }
}
