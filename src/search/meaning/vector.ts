/** What a text means: a unit vector, stored as one byte for each dimension. */
export type Vector = Int8Array;

export const DIMENSIONS = 384;

/** Hardly any component of a unit vector is beyond 0.3, so this scale uses a byte's whole range. */
const SCALE = 400;

export function toVector(values: ArrayLike<number>): Vector {
  const length = Math.hypot(...Array.from(values)) || 1;
  return Int8Array.from(values, (value) => Math.max(-127, Math.min(127, Math.round((value / length) * SCALE))));
}

/** The cosine of two vectors: 1 for the same meaning, and about 0 for unrelated ones. */
export function similarity(a: Vector, b: Vector): number {
  let sum = 0;
  for (let at = 0; at < DIMENSIONS; at++) sum += (a[at] as number) * (b[at] as number);
  return sum / SCALE ** 2;
}

export function greatestSimilarity(vector: Vector, others: Vector[]): number {
  return others.reduce((most, other) => Math.max(most, similarity(vector, other)), -1);
}

export const SIGNATURE_LENGTH: number = DIMENSIONS / 32;

/** The signs of the vectors' sum, 32 to a number. Comparing signatures is some 30 times as fast as `similarity`. */
export function signatureOf(vectors: Vector[]): Int32Array {
  const signature = new Int32Array(SIGNATURE_LENGTH);
  for (let at = 0; at < DIMENSIONS; at++) {
    let sum = 0;
    for (const vector of vectors) sum += vector[at] as number;
    if (sum > 0) signature[at >> 5] = (signature[at >> 5] as number) | (1 << (at & 31));
  }
  return signature;
}

/** In how many bits a signature differs from the one at `start` in `all`. That grows with the angle between their vectors. */
export function signatureDistance(signature: Int32Array, all: Int32Array, start: number): number {
  let distance = 0;
  for (let at = 0; at < SIGNATURE_LENGTH; at++) {
    // JavaScript has no instruction that counts bits, so they are added in pairs, then fours, then bytes.
    let bits = (signature[at] as number) ^ (all[start + at] as number);
    bits -= (bits >>> 1) & 0x55555555;
    bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
    distance += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return distance;
}
