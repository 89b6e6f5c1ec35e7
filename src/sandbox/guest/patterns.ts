import { needsJvm } from "./exceptions.ts";

/** Java's POSIX classes, as the inside of a character class. */
const POSIX: Record<string, string> = {
  Alpha: "a-zA-Z",
  Alnum: "a-zA-Z0-9",
  Digit: "0-9",
  Lower: "a-z",
  Upper: "A-Z",
  Space: "\\s",
  Punct: "!-\\/:-@\\[-`{-~",
};

/** Syntax that JavaScript lacks, or would silently read as something else. */
const JAVA_ONLY = /^(?:\\[QAZzhRGX]|&&|[*+?}]\+|\(\?>|\(\?[a-zA-Z]*[xUud][a-zA-Z]*\))$/;
const PART = /\\p\{\w+\}|\\[\s\S]|&&|[*+?}]\+|\(\?(?:>|[a-zA-Z]+\))|[[\]]/g;

/** Maps each compiled pattern to the Java source text that the user wrote. */
export const WRITTEN_PATTERNS = new WeakMap<RegExp, string>();

/** Converts a Java regular expression to a JavaScript one that matches the same text. */
export function javaPattern(written: string): RegExp {
  let inClass = false;
  let flags = "";
  const source = written.replace(PART, (part, at: number) => {
    if (part === "[" || part === "]") inClass = part === "[";
    const special = part.startsWith("\\") || inClass === (part === "&&");
    if (special && JAVA_ONLY.test(part)) throw needsJvm(`The regex syntax ${part}`);
    if (at === 0 && part.startsWith("(?")) {
      flags = part.slice(2, -1);
      return "";
    }
    const posix = POSIX[part.slice(3, -1)];
    if (!part.startsWith("\\p") || !posix) return part;
    return inClass ? posix : `[${posix}]`;
  });
  const pattern = new RegExp(source, /\\p\{/i.test(source) ? `${flags}u` : flags);
  WRITTEN_PATTERNS.set(pattern, written);
  return pattern;
}
