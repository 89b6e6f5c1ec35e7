import { Lexer, type Token } from "marked";

/** With `breaks`, every line break is one, as it is in text that was typed into a chat. */
export function lex(markdown: string, { breaks = false } = {}): Token[] {
  return Lexer.lex(markdown, { gfm: true, breaks });
}
