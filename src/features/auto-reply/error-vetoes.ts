import { storyAround } from "../../clojure/errors.ts";
import { straightenQuotes } from "../../clojure/symbols.ts";
import { withoutCode } from "../../search/analysis/sentences.ts";
import { anyOf } from "./patterns.ts";

/** Someone who shows a REPL session with an error in it is mostly making a point. */
const REPL_PROMPT = /^\W*[\w.-]+ ?=> ?\(|^\(?ins\)|^\s*[\w.-]+> \(/m;
const MAKES_A_POINT = anyOf("because|as expected|as it should|means|is what|that's");
/** Matches phrases that show the writer has the problem. "This throws" and "see" only demonstrate something. */
const TROUBLE = anyOf(`
  i(?:'m| am)? (?:get|got|see|ran into)|getting|seeing|(?:gives?|giving) me|my|help|stuck|no (?:clue|idea)
`);
const FIRST_PERSON = anyOf("i|me|my|we|our");
/** Matches questions about the error itself. A helper who quotes an error asks about the code instead. */
const PUZZLED = anyOf(
  "why|what (?:is|causes)|what's|how (?:to|do)|mean|means|fix|wrong(?! number)|going on|any ?(?:one|body|ideas?|clues?)|some ?(?:one|body)|help",
);
/** Matches phrases that show the writer is already being helped. */
const NEXT_ERROR = anyOf(`
  (?:tried|did|doing) that|still (?:get|getting|the same)|no luck|this time|same (?:error|thing)|progress
  (?:different|another|new|next|full) (?:error|exception|stack ?trace)|now (?:i|it|getting)|(?:get|getting|this) now
`);
/** Since Clojure 1.10, the line that says where an error happened comes before the one that says what it is. */
const HEADING_ALONE = /^\W*(?:Execution|Syntax) error\b[^\n]*\)\.\W*$/;
/** A form of three lines or more. Whoever shows that much with no question wants a person to read it. */
const OWN_CODE = /(?:^|```) ?\([a-z].*\n[ \t]+\S.*\n[ \t]+\S/m;
/** With more words than this around an error and no question, it is about the asker's own set-up. */
const MAX_STORY_WORDS = 25;

/** Whether a message that holds an error's words is a helper's question to the one who has that error. */
export function asksTheAsker(text: string): boolean {
  const prose = withoutCode(straightenQuotes(text));
  return prose.includes("?") && !FIRST_PERSON.test(prose) && !PUZZLED.test(prose);
}

/** Why a message with an error in it is no call for help; undefined when it may be one. */
export function vetoOfError(text: string, prose: string, asks: boolean): string | undefined {
  if (HEADING_ALONE.test(text)) return "it has only the first line of an error";
  if (NEXT_ERROR.test(prose)) return "it carries on from an earlier message";
  if (asks) return undefined;
  const story = storyAround(prose);
  const words = story.match(/\p{L}[\p{L}']*/gu) ?? [];
  if (words.length > MAX_STORY_WORDS) return "its error is part of a longer story";
  if (OWN_CODE.test(text)) return "it shows code and its error, and asks nothing";
  if (TROUBLE.test(story)) return undefined;
  const remarks = words.length > 0 || REPL_PROMPT.test(text) || MAKES_A_POINT.test(prose);
  return remarks ? "it shows an error, and asks nothing" : undefined;
}
