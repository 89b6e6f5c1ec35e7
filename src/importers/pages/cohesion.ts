import { subjectWords } from "./english.ts";
import type { PagePiece } from "./lines.ts";

/** How many words a thread needs before its own word frequencies weigh as much as the whole page's. */
const PAGE_WEIGHT = 60;

/** Only a piece's first words count. A long listing repeats itself, so the rest adds no evidence about its thread. */
const MAX_WORDS_A_PIECE = 60;

/**
 * Measures how well a run of pieces keeps to one subject. A thread's own names (`my-fn`, `:age`) come back in its
 * answers and nowhere else, so its words are likelier given those before them than given the page as a whole.
 */
export class Cohesion {
  /** For each piece, its words that occur elsewhere too, as indexes into `#shares`. */
  readonly #words: number[][];
  readonly #shares: number[];

  constructor(pieces: PagePiece[]) {
    const words = pieces.map((piece) => [...new Set(subjectWords(piece.text))].slice(0, MAX_WORDS_A_PIECE));
    const counts = new Map<string, number>();
    for (const word of words.flat()) counts.set(word, (counts.get(word) ?? 0) + 1);
    const repeated = [...counts].filter(([, count]) => count > 1);
    const total = repeated.reduce((sum, [, count]) => sum + count, 0);
    const indexes = new Map(repeated.map(([word], index) => [word, index]));
    this.#shares = repeated.map(([, count]) => count / total);
    this.#words = words.map((list) => list.flatMap((word) => indexes.get(word) ?? []));
  }

  /** Starts a run. Each call of the result adds a piece, and gives the run's log-likelihood ratio so far. */
  run(): (piece: number) => number {
    const counts = new Map<number, number>();
    let length = 0;
    let ratio = 0;
    return (piece) => {
      for (const word of this.#words[piece] ?? []) {
        const count = counts.get(word) ?? 0;
        ratio += Math.log((count / (this.#shares[word] ?? 1) + PAGE_WEIGHT) / (length++ + PAGE_WEIGHT));
        counts.set(word, count + 1);
      }
      return ratio;
    };
  }
}
