import { anyOf, opening } from "./patterns.ts";

/** Matches advice or an objection that is phrased as a question. */
const SUGGESTS = opening(`
  why not|why don't you|what about|how about|what if|maybe|perhaps|(?:is|are|was|does|do|did|would|could|should|ca|wo)n't
  why (?:would (?:any|some)|bother|do people still)\\w*|who (?:needs|cares|even)|ever wonder\\w*
`);
const TAG = /\b(?:right|no|correct|isn't it|though|then|maybe|perhaps|instead|i guess|i think)\W*\?\W*$/i;

/** The forms in which people ask how something is done, what it is or why it is so. */
const OPEN = anyOf(
  "how|why|what|whats|where|when (?:to|do|does|should|would|is|are)|which|(?:is|are) there|there (?:is|a way)|is it possible",
  "(?<!that's |that is |this is |which is )\\b",
);
const TO_ANYONE = anyOf(`
  (?:any|some) ?(?:one|body) (?:here )?(?:knows?|explain|tell|point|help)|any (?:idea|advice|tip|way|clue)s?
`);
/** Without a question mark, only the order of the words shows that "how to…" is asked and not told. */
const INVERTED = anyOf(
  `
  how (?:to|come|(?:does|do|is|are) (?!this|that))
  what(?:'s|s| is| are) (?:the|a|an|\\W)|what (?:does|do)|what(?:'s|s| is| are) \\S+\\W*$
  why (?:is|are|does|do|did|am|can)(?:n?'t)?|when (?:to|should i|do i)|where (?:do|does|can)|(?:is|are) there|is it possible|can i
`,
  "(?:^|[,:] )",
);
/** These are questions wherever they stand in a sentence. */
const PLAINLY_INVERTED = anyOf(`
  how (?:do|can|would|should|could) (?:i|you|we|one)|what(?:'s|s| is) the (?:difference|(?:\\w+ )?way)|is there (?:a|an|any)
`);
/** With a question mark, these need no verb. */
const CLIPPED = opening(`(?:the |any )?difference between|(?:the |a |any )?(?:\\w+ )?way to`);
const YES_OR_NO = opening("can|could|should|do|does|is|are|will|would");
const NEED = anyOf(`
  (?:i wonder|wondering|(?:trying to|can't|cannot) (?:figure|work) out|i don't (?:know|understand)) (?:how (?:to|i|one)|why \\S+ \\S+)
  (?:i wonder|wondering),? (?:if there|what the)|i(?:'m| am| was) looking for an? [\\w ]{0,20}way
`);

/** Whether a sentence puts a question, with or without its mark. Its code is already taken out. */
export function isAsking(sentence: string): boolean {
  if (SUGGESTS.test(sentence)) return false;
  if ([TO_ANYONE, NEED, INVERTED, PLAINLY_INVERTED].some((form) => form.test(sentence))) return true;
  if (!sentence.includes("?")) return false;
  return OPEN.test(sentence) || CLIPPED.test(sentence) || (YES_OR_NO.test(sentence) && !TAG.test(sentence));
}
