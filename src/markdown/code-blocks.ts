import type { Token, Tokens } from "marked";
import { lineAt } from "../text/lines.ts";
import { lex } from "./lex.ts";

export interface CodeBlock {
  /** The fence's first word, in lower case; empty when it has none. */
  language: string;
  /** What follows the language on the fence line. */
  note: string;
  code: string;
  /** The line of the first line of code, counted from 1. */
  line: number;
}

export function isCode(token: Token): token is Tokens.Code {
  return token.type === "code";
}

export function isList(token: Token): token is Tokens.List {
  return token.type === "list";
}

/** Splits a fence's info string into its language and the rest. */
export function fenceInfo(token: Tokens.Code): Pick<CodeBlock, "language" | "note"> {
  const [language = "", ...note] = (token.lang ?? "").trim().split(/\s+/);
  return { language: language.toLowerCase(), note: note.join(" ") };
}

function collect(tokens: Token[], firstLine: number, found: CodeBlock[]): void {
  let line = firstLine;
  for (const token of tokens) {
    if (isCode(token)) {
      found.push({ ...fenceInfo(token), code: token.text, line: token.codeBlockStyle ? line : line + 1 });
    } else if (isList(token)) {
      collect(token.items, line, found);
    } else if (token.type === "list_item" || token.type === "blockquote") {
      collect(token.tokens ?? [], line, found);
    }
    line += lineAt(token.raw, token.raw.length) - 1;
  }
}

/** Every code block of a Markdown text, also those inside lists and quotes. */
export function codeBlocks(markdown: string): CodeBlock[] {
  const found: CodeBlock[] = [];
  collect(lex(markdown), 1, found);
  return found;
}
