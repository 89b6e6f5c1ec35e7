import { stem, wordSet } from "./words.ts";

/** Courtesies, whose words would be a subject anywhere else: "all", "point", "new". */
const COURTESIES = new RegExp(
  `\\b(?:${[
    "(?:hi|hello|hey|thanks|morning|afternoon|evening),? (?:all|people|team)",
    "(?:thanks|thank you) in advance",
    "(?:quick|simple|basic|dumb|silly|stupid|random|beginner|another|one more) question",
    "(?:new|newcomer) to clojure",
    "(?:may|can) i ask",
    "point me (?:to|at|in the right direction)",
    "(?:by )?any chance",
  ].join("|")})\\b`,
  "gi",
);

/** Terms that are common in chat and seldom the topic. Stop words are never the topic, so they are not even indexed. */
const IDLE_TERMS = new Set(
  Array.from(
    wordSet(`
      accomplish achieve anything anywhere apparently builtin bunch codebase colleague confused couple curious everywhere
      feel fine friend goes google little lot moment morning myself obvious problem quick said simple since solution
      sometimes somewhere standard supposed team trick tutorial usual went whatever
    `),
    stem,
  ),
);

export function withoutCourtesies(text: string): string {
  return text.replace(COURTESIES, "");
}

export function isIdle(term: string): boolean {
  return IDLE_TERMS.has(term);
}
