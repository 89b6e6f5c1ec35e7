import { readFileSync } from "node:fs";
import { Tokenizer } from "@huggingface/tokenizers";
import { straightenQuotes } from "../../clojure/symbols.ts";

/** The encoder's time grows with the tokens that it reads, and nine in ten real questions have fewer than this. */
export const MAX_TOKENS = 128;
/** Of a longer text, this many come from its end, where the question often follows the pasted code. */
const TAIL_TOKENS = 43;
/** Far more characters than `MAX_TOKENS` can hold. The middle of a longer text is not even tokenized. */
const END_LENGTH = 1200;

/** Takes out what spends tokens and says nothing: mentions, emoji, backticks and runs of closing brackets. */
function cleaned(text: string): string {
  const ends = text.length > 2 * END_LENGTH ? `${text.slice(0, END_LENGTH)} ${text.slice(-END_LENGTH)}` : text;
  return straightenQuotes(ends)
    .replace(/<@[!&]?\w+>|(?<!\S):[a-z0-9_+-]+:(?!\S)|```(?:clojure|clj)?|`/g, " ")
    .replace(/[)\]}]{2,}/g, ")");
}

/** Gives the function that turns a text into the encoder's input. Training uses it too, so both read a text alike. */
export function loadTokenizer(path: string): (text: string) => number[] {
  const tokenizer = new Tokenizer(JSON.parse(readFileSync(path, "utf8")), {});
  return (text) => {
    const { ids } = tokenizer.encode(cleaned(text));
    return ids.length <= MAX_TOKENS ? ids : [...ids.slice(0, MAX_TOKENS - TAIL_TOKENS), ...ids.slice(-TAIL_TOKENS)];
  };
}
