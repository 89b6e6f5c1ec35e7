/** A stretch of a message that is read as one. */
export interface Sentence {
  text: string;
  /** `asks` puts a question, `wants` states a need or a trouble, and `tells` is the story around them. */
  role: "asks" | "wants" | "tells";
}

/** Code is matched first, so that nothing inside it ends a sentence. */
const CODE_OR_END = /```[\s\S]*?(?:```|$)|`[^`]+`|(?<end>(?<!\b(?:e\.g|i\.e|vs|etc)|\s)[.?!…]+\s+|\s\?+\s+|\n+)/g;
/** Matches a `?` or `!` that may end a name rather than a sentence, as in `nil? on a list` and `swap! twice`. */
const NAME_MARK = /^[?!]+ +$/;
const STARTS_AFRESH = /^(?:\p{Lu}|(?:i|i'm|how|what|why|is there|any\w*|thanks|like|for example|e\.g)\b)/u;

const QUESTION_WORDS =
  /\b(?:(?:how|what|why|where|when|which)(?:'s|s| to| do| does| can| could| would| should| is| are| might| come)|is there|are there|is it possible|(?:any|some) ?(?:one|body) (?:know|explain|tell)|wondering)\b/i;
const NEED =
  /\b(?:want|wanna|need|trying|looking for|(?:'d|would) like|can't|cannot|don't know|figure out|struggling|unable to)\b/i;

/** The prose, with `` `…` `` for each piece of code. */
export function withoutCode(text: string): string {
  return text.replace(/```[\s\S]*?(?:```|$)|`[^`]+`/g, "`…`");
}

function roleOf(text: string): Sentence["role"] {
  const prose = withoutCode(text);
  if (/\?[\s)!.]*(?:$|`…`|:\w+:)/.test(prose) || QUESTION_WORDS.test(prose)) return "asks";
  return NEED.test(prose) ? "wants" : "tells";
}

/** Splits a message whose quotes are straight. */
export function sentencesOf(text: string): Sentence[] {
  const texts: string[] = [];
  let from = 0;
  for (const { 0: found, index, groups } of text.matchAll(CODE_OR_END)) {
    const to = index + found.length;
    if (!groups?.end || (NAME_MARK.test(found) && !STARTS_AFRESH.test(text.slice(to, to + 12)))) continue;
    texts.push(text.slice(from, to));
    from = to;
  }
  return [...texts, text.slice(from)].filter((it) => it.trim()).map((it) => ({ text: it.trim(), role: roleOf(it) }));
}
