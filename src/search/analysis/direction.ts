import type { TextToken } from "./tokenize.ts";
import { wordSet } from "./words.ts";

/** What a conversion starts from and what it gives, as stems. */
export type Direction = [from: string[], to: string[]];

const FORWARD = wordSet("to into as ->");
const BACKWARD = wordSet("from by");
/** A noun is at most this many tokens from the word that joins it to the other: "string to a whole number". */
const REACH = 3;

/** The conversions in a phrase: "string to number" and "number from a string" are the same one. */
export function directionsOf(tokens: TextToken[]): Direction[] {
  const stems = (from: number, to: number): string[] => tokens.slice(Math.max(0, from), to).flatMap((it) => it.words);
  return tokens.flatMap(({ text, place }, at): Direction[] => {
    if (place !== "prose" || !(FORWARD.has(text) || BACKWARD.has(text))) return [];
    const [left, right] = [stems(at - REACH, at).slice(-2), stems(at + 1, at + 1 + REACH).slice(0, 2)];
    if (left.length === 0 || right.length === 0) return [];
    return [FORWARD.has(text) ? [left, right] : [right, left]];
  });
}
