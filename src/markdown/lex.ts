import { Lexer, type Token } from "marked";

/** Tokenises Markdown. With `breaks`, every newline is a hard line break, as in text typed into a chat. */
export function lex(markdown: string, { breaks = false } = {}): Token[] {
  return Lexer.lex(markdown, { gfm: true, breaks });
}
