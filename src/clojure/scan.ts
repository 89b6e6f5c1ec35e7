export type TokenKind = "comment" | "string" | "character" | "open" | "close" | "prefix" | "atom";

export interface FormSpan {
  start: number;
  end: number;
}

export interface Token extends FormSpan {
  kind: TokenKind;
  text: string;
}

const TOKEN = new RegExp(
  [
    /(?<comment>;[^\n]*)/,
    /(?<string>#?"(?:[^"\\]|\\[\s\S]?)*"?)/,
    /(?<character>\\[\s\S]?[\p{L}\p{N}]*)/u,
    /(?<open>#?[({]|\[)/,
    /(?<close>[)\]}])/,
    /(?<prefix>#\?@?|#['_^=]|#:[^\s,{]*|~@?|['`@^]|#\p{L}[^\s,;"()[\]{}]*)/u,
    /(?<atom>[^\s,;"()[\]{}\\@^`~]+)/,
  ]
    .map((part) => part.source)
    .join("|"),
  "gu",
);

const KINDS: TokenKind[] = ["comment", "string", "character", "open", "close", "prefix", "atom"];
const CLOSER: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** The tokens of Clojure text, without white space and commas. Any text scans: it need not be valid code. */
export function scan(code: string): Token[] {
  return Array.from(code.matchAll(TOKEN), (match) => ({
    kind: KINDS.find((kind) => match.groups?.[kind] !== undefined) ?? "atom",
    text: match[0],
    start: match.index,
    end: match.index + match[0].length,
  }));
}

export interface Forms {
  /** The complete top-level forms, each with its reader prefixes and metadata. */
  forms: FormSpan[];
  /** The first place where brackets or quotes do not pair up. Nothing after it is read. */
  imbalance?: { at: number; cause: string };
}

function isClosedString(text: string): boolean {
  return /^#?"(?:[^"\\]|\\[\s\S])*"$/.test(text);
}

/** Finds where each top-level form starts and ends, without reading it. */
export function topLevelForms(code: string): Forms {
  const forms: FormSpan[] = [];
  const open: Token[] = [];
  let start = 0;
  // This counts the forms that the current top-level form still needs: `^meta form` needs two.
  let lacking = 0;
  const stop = (token: Token, cause: string): Forms => ({ forms, imbalance: { at: token.start, cause } });

  for (const token of scan(code)) {
    if (token.kind === "comment") continue;
    if (lacking === 0) [start, lacking] = [token.start, 1];
    if (token.kind === "string" && !isClosedString(token.text)) return stop(token, "a string is never closed");
    if (token.kind === "open") open.push(token);
    if (token.kind === "close" && CLOSER[open.pop()?.text.at(-1) ?? ""] !== token.text) {
      return stop(token, `\`${token.text}\` has no opening bracket to match`);
    }
    if (open.length > 0) continue;
    if (token.kind === "prefix") {
      if (token.text.endsWith("^") || (token.text === "#_" && token.start > start)) lacking++;
    } else if (--lacking === 0) {
      forms.push({ start, end: token.end });
    }
  }
  if (open[0]) return stop(open[0], `\`${open[0].text}\` is never closed`);
  return lacking > 0 ? { forms, imbalance: { at: start, cause: "a reader prefix has no form after it" } } : { forms };
}
