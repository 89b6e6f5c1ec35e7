import type { AnswerVectors } from "../index/vector-index.ts";
import type { Vector } from "../meaning/vector.ts";
import { greatestSimilarity, similarity } from "../meaning/vector.ts";
import type { Features } from "./features.ts";

/** Measures how near answers are to one question in meaning. */
export class MeaningComparison {
  readonly #question: Vector;
  readonly #unanswered: number;

  /** `unanswered` are the vectors that training learned for questions with no built-in answer. */
  constructor(question: Vector, unanswered: Vector[]) {
    this.#question = question;
    this.#unanswered = greatestSimilarity(this.#question, unanswered);
  }

  /**
   * Returns the features of meaning. A trained vector and the vectors of a text are on different scales, so each kind
   * has its own features. An answer that has both kinds gets a set for each, and the ranker takes the better set.
   */
  readings({ trained, text, phrasings }: AnswerVectors): Partial<Features>[] {
    const readings: Partial<Features>[] = [];
    if (trained) readings.push({ meaning: similarity(this.#question, trained), unanswered: this.#unanswered });
    if (text)
      readings.push({
        textMeaning: similarity(this.#question, text),
        phrasingMeaning: greatestSimilarity(this.#question, phrasings),
        untrained: 1,
      });
    return readings;
  }
}
