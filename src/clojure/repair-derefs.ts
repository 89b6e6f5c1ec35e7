import { scan } from "./scan.ts";

/** Tags that Clojure, ClojureScript and common debugging tools read or print without a namespace. */
const TAGS = new Set("inst uuid js object error queue function namespace atom var dbg break spy p ref env".split(" "));

/** `#(`, `#{`, `#"`, `#'`, `#_` and `x#` are syntax of their own, so only a name or `%` can follow a lost `@`. */
const BEFORE_NAME = /(?<![^\s,([{'`~@])#(?=((?:[\p{L}%]|[*!]\p{L})[^\s,;"()[\]{}]{0,200})( ?[[{"(]?))/gu;

/** Matches a `#` that was the `@` of a splice. `~#(…)` is meaningless, but sets, patterns and vars can be unquoted. */
const SPLICE = /(?<=~|#\?)#(?![{"]|'[^([])/g;

const BEFORE_VAR = /(?<![^\s,([{])#(?=#')/g;

/** Java prints an object as its class, `@` and a hash code. */
const IN_PRINTED_OBJECT = /(?<=[A-Z][\w$]{0,80};?)#(?=[0-9a-f]{6,8}\b)/g;

function isTag(name: string, next: string): boolean {
  if (name === "inst" || name === "uuid") return true;
  if (next.trim() === "") return false;
  const touches = !next.startsWith(" ");
  return TAGS.has(name) || (touches && next !== "(") || (/.[./]./.test(name) && next !== " (");
}

/** Turns `#` back into `@` in running text, where quotes need not pair up. */
export function restoreAtSigns(text: string): string {
  return text
    .replace(SPLICE, "@")
    .replace(BEFORE_VAR, "@")
    .replace(IN_PRINTED_OBJECT, "@")
    .replace(BEFORE_NAME, (hash, name: string, next: string) => (isTag(name, next) ? hash : "@"));
}

/** Scrapers that hide e-mail addresses write every `@` as `#`. This undoes that in code, outside its strings. */
export function restoreDerefs(code: string): string {
  const restored = restoreAtSigns(code);
  let result = "";
  let from = 0;
  for (const token of scan(code)) {
    if (token.kind !== "string") continue;
    result += restored.slice(from, token.start) + token.text;
    from = token.end;
  }
  return result + restored.slice(from);
}
