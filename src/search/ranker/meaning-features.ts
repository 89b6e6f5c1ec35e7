import type { AnswerVectors } from "../index/vector-index.ts";
import type { Vector } from "../meaning/vector.ts";
import { similarity } from "../meaning/vector.ts";

export const NO_MEANING = { meaning: 0, unanswered: 0, textMeaning: 0, phrasingMeaning: 0, untrained: 0 };

export type MeaningFeatures = typeof NO_MEANING;

/** Measures how near answers are to one question in meaning. */
export class MeaningComparison {
  readonly #question: Vector;
  readonly #unanswered: number;

  /** `unanswered` are the vectors that training learned for questions with no built-in answer. */
  constructor(question: Vector, unanswered: Vector[]) {
    this.#question = question;
    this.#unanswered = this.#nearest(unanswered);
  }

  /**
   * A trained vector and the vectors of a text are on different scales, so each kind has its own features. An answer that
   * has both gets a reading for each, and the ranker takes the better.
   */
  readings({ trained, text, phrasings }: AnswerVectors): MeaningFeatures[] {
    const readings: MeaningFeatures[] = [];
    if (trained) readings.push({ ...NO_MEANING, meaning: this.#nearest([trained]), unanswered: this.#unanswered });
    if (text)
      readings.push({
        ...NO_MEANING,
        textMeaning: this.#nearest([text]),
        phrasingMeaning: this.#nearest(phrasings),
        untrained: 1,
      });
    return readings;
  }

  #nearest(vectors: Vector[]): number {
    return Math.max(...vectors.map((it) => similarity(this.#question, it)));
  }
}
