import type { Entry } from "../analysis/entry.ts";
import type { Concept } from "../query/query.ts";
import type { Searchable } from "../searchable.ts";

/** About how many phrasings a built-in answer has. */
const PHRASINGS_PER_ANSWER = 20;
/** Every term counts as being in so many more phrasings, as one that is in none may be missing by chance. */
const UNSEEN_PHRASINGS = 3;

export interface Spelling {
  word: string;
  /** How many answers are phrased with it. */
  count: number;
}

export interface Layers {
  /** The built-in answers, and a community's own. */
  curated: Searchable[];
  imported?: Searchable[];
  /** False for an entry that is hidden, or replaced by one in a later layer. */
  shows?(entry: Entry): boolean;
  /** What members make of an answer, from -1 to 1. */
  votes?(id: string): number;
}

function total(indexes: Searchable[], count: (index: Searchable) => number): number {
  let sum = 0;
  for (const index of indexes) sum += count(index);
  return sum;
}

/** Several indexes read as one, so that every community shares the large ones. */
export class Corpus {
  readonly votes: (id: string) => number;
  readonly #curated: Searchable[];
  readonly #weights = new Map<string, number>();
  readonly #all: Searchable[];
  readonly #shows: (entry: Entry) => boolean;

  constructor({ curated, imported = [], shows = () => true, votes = () => 0 }: Layers) {
    this.#curated = curated;
    this.#all = [...curated, ...imported].filter((index) => index.size > 0);
    this.#shows = shows;
    this.votes = votes;
  }

  /** How many answers hold the term. */
  frequency(term: string): number {
    return total(this.#all, (index) => index.usage(term)[0]);
  }

  /** Whether some answer is asked for with the term, and does not only use it in passing. */
  isAskedWith(term: string): boolean {
    return this.#all.some((index) => index.usage(term)[1] > 0);
  }

  /**
   * How much a term tells: how rare it is among phrasings. It is measured on the curated answers alone, so that an
   * import does not change how they rank.
   */
  weight(term: string): number {
    const known = this.#weights.get(term);
    if (known !== undefined) return known;
    const all = total(this.#curated, (index) => index.size) * PHRASINGS_PER_ANSWER;
    const having = total(this.#curated, (index) => index.usage(term)[1]);
    const weight = Math.log(1 + all / (having + UNSEEN_PHRASINGS));
    this.#weights.set(term, weight);
    return weight;
  }

  referrals(id: string): number {
    return total(this.#curated, (index) => index.referrals(id));
  }

  /** Each layer's best matches: a large layer cannot crowd out a small one. */
  retrieve(concepts: Concept[], limit: number): Entry[] {
    return this.#all.flatMap((index) => index.retrieve(concepts, limit, this.#shows));
  }

  /** The entries that have this very phrasing. */
  phrasedAs(key: string, limit: number): Entry[] {
    return this.#all.flatMap((index) => index.phrasedAs(key).filter(this.#shows).slice(0, limit));
  }

  /** The entries that explain an error which passes the test. */
  explaining(test: (pattern: string[]) => boolean): Entry[] {
    return this.#all.flatMap((index) => index.explaining(test)).filter(this.#shows);
  }

  spellingsNear(word: string, distance: number): Spelling[] {
    // People seldom slip on the first letter, and many real words differ only there.
    const first = word.charAt(0);
    return this.#all.flatMap((index) => {
      const rests = index.spellings(first).atPrefix(first).fuzzyGet(word.slice(1), distance);
      return Array.from(rests, ([rest, [count]]) => ({ word: first + rest, count }));
    });
  }

  spellingsFrom(prefix: string): Spelling[] {
    return this.#all.flatMap((index) =>
      Array.from(index.spellings(prefix.charAt(0)).atPrefix(prefix), ([word, count]) => ({ word, count })),
    );
  }
}
