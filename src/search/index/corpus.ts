import type { Entry } from "../analysis/entry.ts";
import type { AnswerIndex } from "./answer-index.ts";
import type { AnswerVectors } from "./vector-index.ts";

/** About how many phrasings a built-in answer has. */
const PHRASINGS_PER_ANSWER = 20;
/** This is added to each term's count of phrasings, because a term that is in none may be missing by chance. */
const UNSEEN_PHRASINGS = 3;

export interface Spelling {
  word: string;
  /** How many answers have the word in a phrasing. */
  count: number;
}

export interface CorpusParts {
  /** The built-in answers, and a community's own. */
  curated: AnswerIndex[];
  imported?: AnswerIndex[];
  /** False for an entry that is hidden, or replaced by one in a later layer. */
  shows?(entry: Entry): boolean;
  /** Returns the members' rating of an answer, from -1 to 1. */
  votes?(id: string): number;
}

function total(indexes: AnswerIndex[], count: (index: AnswerIndex) => number): number {
  let sum = 0;
  for (const index of indexes) sum += count(index);
  return sum;
}

/** Several indexes read as one, so that every community shares the large ones. */
export class Corpus {
  /** Retrievers search each of these by itself, so that a large layer cannot crowd out a small one. */
  readonly indexes: AnswerIndex[];
  readonly shows: (entry: Entry) => boolean;
  /** How many imported answers there are. */
  readonly importedSize: number;
  readonly votes: (id: string) => number;
  readonly #curated: AnswerIndex[];
  readonly #weights = new Map<string, number>();

  constructor({ curated, imported = [], shows = () => true, votes = () => 0 }: CorpusParts) {
    this.#curated = curated;
    this.indexes = [...curated, ...imported].filter((index) => index.size > 0);
    this.shows = shows;
    this.importedSize = total(imported, (index) => index.size);
    this.votes = votes;
  }

  /** How many answers hold the term. */
  frequency(term: string): number {
    return total(this.indexes, (index) => index.vocabulary.usage(term)[0]);
  }

  /** Whether the term occurs in some answer's phrasings, and not only in passing in a body. */
  isAskedWith(term: string): boolean {
    return this.indexes.some((index) => index.vocabulary.usage(term)[1] > 0);
  }

  /**
   * Returns how informative a term is, which is how rare it is among phrasings. Rarity is measured on the curated
   * answers alone, so that an import does not change how they rank.
   */
  weight(term: string): number {
    const known = this.#weights.get(term);
    if (known !== undefined) return known;
    const all = total(this.#curated, (index) => index.size) * PHRASINGS_PER_ANSWER;
    const having = total(this.#curated, (index) => index.vocabulary.usage(term)[1]);
    const weight = Math.log(1 + all / (having + UNSEEN_PHRASINGS));
    this.#weights.set(term, weight);
    return weight;
  }

  /** Returns the entry's vectors, or undefined while the entry waits to be embedded. */
  vectorsOf(entry: Entry): AnswerVectors | undefined {
    const { id } = entry.answer;
    return this.indexes.find((index) => index.get(id) === entry)?.vectors.get(id);
  }

  spellingsNear(word: string, distance: number): Spelling[] {
    // The first letter must match, because people seldom mistype it, and many real words differ only there.
    const first = word.charAt(0);
    return this.indexes.flatMap((index) => {
      const rests = index.vocabulary.spellings.atPrefix(first).fuzzyGet(word.slice(1), distance);
      return Array.from(rests, ([rest, [count]]) => ({ word: first + rest, count }));
    });
  }

  spellingsFrom(prefix: string): Spelling[] {
    return this.indexes.flatMap((index) =>
      Array.from(index.vocabulary.spellings.atPrefix(prefix), ([word, count]) => ({ word, count })),
    );
  }
}
