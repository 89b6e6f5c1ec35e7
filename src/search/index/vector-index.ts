import type { Vector } from "../meaning/vector.ts";
import { DIMENSIONS, signatureDistance, signatureOf, similarity } from "../meaning/vector.ts";

/** What one answer means. It has a trained vector, vectors of its own text, or both when it was changed after training. */
export interface AnswerVectors {
  trained?: Vector;
  /** Of its title and body together. */
  text?: Vector;
  /** Of its title, and of each of its other phrasings. */
  phrasings: Vector[];
}

/** A layer with at most this many answers is compared in full. A larger one is first cut to this many by signatures. */
const COMPARED_IN_FULL = 500;

function allOf({ trained, text, phrasings }: AnswerVectors): Vector[] {
  return [trained ?? [], text ?? [], phrasings].flat();
}

/** The vectors of one layer's answers. An answer has none until it has been embedded. */
export class VectorIndex {
  readonly #byId = new Map<string, { id: string; vectors: AnswerVectors; signature: Int32Array }>();

  get(id: string): AnswerVectors | undefined {
    return this.#byId.get(id)?.vectors;
  }

  set(id: string, vectors: AnswerVectors): void {
    this.#byId.set(id, { id, vectors, signature: signatureOf(allOf(vectors)) });
  }

  delete(id: string): void {
    this.#byId.delete(id);
  }

  /** The answers that are nearest to a vector, each with its greatest similarity, in no particular order. */
  search(vector: Vector): { id: string; score: number }[] {
    const wanted = signatureOf([vector]);
    const distances = new Uint16Array(this.#byId.size);
    const counts = new Uint32Array(DIMENSIONS + 1);
    let at = 0;
    for (const { signature } of this.#byId.values()) {
      const distance = signatureDistance(signature, wanted);
      distances[at++] = distance;
      counts[distance] = (counts[distance] as number) + 1;
    }
    let reach = 0;
    for (let within = 0; reach <= DIMENSIONS && within < COMPARED_IN_FULL; reach++) within += counts[reach] as number;

    const near: { id: string; score: number }[] = [];
    at = 0;
    for (const { id, vectors } of this.#byId.values()) {
      if ((distances[at++] as number) >= reach) continue;
      near.push({ id, score: Math.max(...allOf(vectors).map((it) => similarity(it, vector))) });
    }
    return near;
  }
}
