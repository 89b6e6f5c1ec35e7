import type { Vector } from "../meaning/vector.ts";
import { DIMENSIONS, greatestSimilarity, SIGNATURE_LENGTH, signatureDistance, signatureOf } from "../meaning/vector.ts";

/** One answer's vectors: a trained vector, vectors of its own text, or both if it was changed after training. */
export interface AnswerVectors {
  trained?: Vector;
  /** The vector of the answer's title and body together. */
  text?: Vector;
  /** The vectors of the answer's title and of each of its other phrasings. */
  phrasings: Vector[];
}

/** Signatures pick about this many of a layer's answers, whose vectors are then compared in full. */
const COMPARED_IN_FULL = 200;

function allOf({ trained, text, phrasings }: AnswerVectors): Vector[] {
  return [...(trained ? [trained] : []), ...(text ? [text] : []), ...phrasings];
}

/** The vectors of one layer's answers. An answer has none until it has been embedded. */
export class VectorIndex {
  readonly #slots = new Map<string, number>();
  readonly #answers: { id: string; vectors: AnswerVectors }[] = [];
  /** Each slot's signature. They share one array, because every question reads them all and that must be quick. */
  #signatures = new Int32Array(0);

  get(id: string): AnswerVectors | undefined {
    return this.#answers[this.#slots.get(id) ?? -1]?.vectors;
  }

  set(id: string, vectors: AnswerVectors): void {
    const slot = this.#slots.get(id) ?? this.#answers.length;
    if (this.#signatures.length <= slot * SIGNATURE_LENGTH) {
      const grown = new Int32Array(2 * (slot + 1) * SIGNATURE_LENGTH);
      grown.set(this.#signatures);
      this.#signatures = grown;
    }
    this.#slots.set(id, slot);
    this.#answers[slot] = { id, vectors };
    this.#signatures.set(signatureOf(allOf(vectors)), slot * SIGNATURE_LENGTH);
  }

  /** Deletes an answer's vectors. The last answer moves into the freed slot, so that there are no gaps. */
  delete(id: string): void {
    const slot = this.#slots.get(id);
    if (slot === undefined) return;
    this.#slots.delete(id);
    const last = this.#answers.pop();
    if (!last || last.id === id) return;
    this.#slots.set(last.id, slot);
    this.set(last.id, last.vectors);
  }

  /** The answers that are nearest to a vector, each with its greatest similarity, in no particular order. */
  search(vector: Vector): { id: string; score: number }[] {
    const wanted = signatureOf([vector]);
    const distances = new Uint16Array(this.#answers.length);
    const counts = new Uint32Array(DIMENSIONS + 1);
    for (let slot = 0; slot < distances.length; slot++) {
      const distance = signatureDistance(wanted, this.#signatures, slot * SIGNATURE_LENGTH);
      distances[slot] = distance;
      counts[distance] = (counts[distance] as number) + 1;
    }
    let reach = 0;
    for (let within = 0; reach <= DIMENSIONS && within < COMPARED_IN_FULL; reach++) within += counts[reach] as number;
    return this.#answers
      .filter((_, slot) => (distances[slot] as number) < reach)
      .map(({ id, vectors }) => ({ id, score: greatestSimilarity(vector, allOf(vectors)) }));
  }
}
