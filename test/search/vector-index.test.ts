import fc from "fast-check";
import { expect, test } from "vitest";
import { VectorIndex } from "../../src/search/index/vector-index.ts";
import { DIMENSIONS, similarity, toVector } from "../../src/search/meaning/vector.ts";

function randomValues(seed) {
  let state = seed * 7919 + 1;
  return Array.from({ length: DIMENSIONS }, () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647 - 0.5;
  });
}

test("a vector that is only loosely like one among thousands still finds it, though few are compared in full", () => {
  const index = new VectorIndex();
  for (let n = 0; n < 5000; n++) index.set(`a${n}`, { phrasings: [toVector(randomValues(n))] });
  fc.assert(
    fc.property(fc.nat(4999), fc.integer({ min: 5000, max: 9999 }), (wanted, other) => {
      const noise = randomValues(other);
      const question = toVector(randomValues(wanted).map((value, at) => value + 2 * noise[at]));
      const found = index.search(question).sort((a, b) => b.score - a.score);
      expect(found[0]).toEqual({ id: `a${wanted}`, score: similarity(question, toVector(randomValues(wanted))) });
      expect(found.length).toBeLessThan(500);
    }),
    { numRuns: 50 },
  );
});

test("after any run of changes, it holds just the answers that are left, each with its own vectors", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(8), fc.option(fc.nat(99)))), (changes) => {
      const [index, left] = [new VectorIndex(), new Map()];
      for (const [n, seed] of changes) {
        left.delete(`a${n}`);
        if (seed === null) index.delete(`a${n}`);
        else index.set(`a${n}`, left.set(`a${n}`, { phrasings: [toVector(randomValues(seed))] }).get(`a${n}`));
      }
      expect(
        index
          .search(toVector(randomValues(0)))
          .map(({ id }) => id)
          .sort(),
      ).toEqual([...left.keys()].sort());
      for (const [id, vectors] of left) expect(index.get(id)).toBe(vectors);
    }),
  );
});
