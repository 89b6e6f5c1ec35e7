import { core, count, items } from "../cljs.ts";
import { Char, isNumber } from "../scalars.ts";

// biome-ignore format: one kind per line would be longer and no clearer
export type ValueKind =
  "nil" | "boolean" | "number" | "string" | "char" | "keyword" | "symbol" | "sequential" | "map" | "set" | "function" | "other";

/** An expression with its value. The lower its cost, the sooner it is shown. */
export interface Term {
  text: string;
  value: unknown;
  kind: ValueKind;
  cost: number;
}

export function kindOf(x: unknown): ValueKind {
  if (x == null) return "nil";
  if (typeof x === "string") return "string";
  if (typeof x === "boolean") return "boolean";
  if (typeof x === "function") return "function";
  if (isNumber(x)) return "number";
  if (x instanceof Char) return "char";
  if (core["sequential?"](x)) return "sequential";
  if (core["keyword?"](x)) return "keyword";
  if (core["map?"](x)) return "map";
  if (core["set?"](x)) return "set";
  return core["symbol?"](x) ? "symbol" : "other";
}

export function term(text: string, value: unknown, cost = 0): Term {
  return { text, value, kind: kindOf(value), cost };
}

/**
 * Whether the value is a set or a large map, whose order depends on hashes that differ between ClojureScript and the
 * JVM.
 */
export function isUnordered(x: unknown): boolean {
  if (typeof x !== "object" || x === null || x instanceof core.PersistentArrayMap) return false;
  return Boolean(core["set?"](x) || core["map?"](x)) && count(x) > 1 && !core["sorted?"](x);
}

/** The items of a collection, or the values of a map. Anything else has none. */
export function partsOf(x: unknown): unknown[] {
  if (core["map?"](x)) return items(core.vals(x));
  return core["coll?"](x) ? items(x) : [];
}

export function keysOf(x: unknown): unknown[] {
  return core["map?"](x) ? items(core.keys(x)) : [];
}

/** Whether the value, written as data, needs a quote to evaluate to itself. */
export function needsQuote(x: unknown): boolean {
  if (core["symbol?"](x) || (core["seq?"](x) && core.seq(x))) return true;
  return [...keysOf(x), ...partsOf(x)].some(needsQuote);
}
