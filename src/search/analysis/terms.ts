import { splitSymbol } from "../../clojure/symbols.ts";
import { STOP_WORDS, stem } from "./words.ts";

/** Sets a symbol's term apart from a word's, so that the function `map` and the word "map" are two terms. */
const SYMBOL_MARK = "`";

/** No name is longer, and fuzzy search on a huge token takes seconds and gigabytes. */
export const MAX_TOKEN_LENGTH = 64;

/** Spellings of one piece of syntax. */
const SAME_SYNTAX: [RegExp, string][] = [
  [/^%[1-9]$/, "%"],
  [/^(#[({"]).*[)}"]$/, "$1"],
  [/^[\p{L}-]+#$/u, "x#"],
  [/^\.(?=\p{L})|(?<=\p{L})\.$/u, ""],
];

/** The term of a bare name or a piece of syntax. */
export function nameTerm(name: string): string {
  return SYMBOL_MARK + SAME_SYNTAX.reduce((rest, [from, to]) => rest.replace(from, to), name.toLowerCase());
}

/** The terms that name a symbol, most exact first: `str/join` is `clojure.string/join`, and also `join`. */
export function symbolTerms(symbol: string): string[] {
  const { namespace, name } = splitSymbol(symbol);
  if (namespace === undefined) return [nameTerm(name.replace(/^(?:[a-z]\w*\.)+(?=[A-Z])/, ""))];
  if (namespace === "clojure.core" || namespace.length === 1) return [nameTerm(name)];
  return [nameTerm(`${namespace.replace(/^(?:[a-z]\w*\.)+(?=[A-Z])/, "")}/${name}`), nameTerm(name)];
}

/** The English inside a symbol: `group-by` holds "group", and `Long/parseLong` "long" and "parse". */
export function partTerms(symbol: string): string[] {
  const { namespace = "", name } = splitSymbol(symbol);
  const words = `${namespace} ${name}`
    .replace(/\b(?:clojure\.core|(?:java|javax|clojure)\.(?:lang\.|java\.)?)/g, " ")
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .match(/[\p{L}\p{N}]{2,}/gu);
  return [...new Set(words?.filter((word) => !STOP_WORDS.has(word)).map(stem))];
}
