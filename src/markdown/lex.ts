import { Lexer, type Token, Tokenizer, type Tokens } from "marked";

/** Two of marked's patterns take a twentieth of `cljbot ask` to compile, and most texts have no use for either. */
class QuickTokenizer extends Tokenizer {
  override blockquote(rest: string): Tokens.Blockquote | undefined {
    return /^\s*>/.test(rest) ? super.blockquote(rest) : undefined;
  }

  override lheading(rest: string): Tokens.Heading | undefined {
    return /\n\s{0,3}[=-]+[ \t]*(?:\n|$)/.test(rest) ? super.lheading(rest) : undefined;
  }
}

/** With `breaks`, every line break is one, as it is in text that was typed into a chat. */
export function lex(markdown: string, { breaks = false } = {}): Token[] {
  return Lexer.lex(markdown, { gfm: true, breaks, tokenizer: new QuickTokenizer() });
}
