import { isPastedError } from "../../clojure/errors.ts";
import { straightenQuotes } from "../../clojure/symbols.ts";
import { sentencesOf, withoutCode } from "../../search/analysis/sentences.ts";
import { vetoOfError } from "./error-vetoes.ts";
import { anyOf, opening } from "./patterns.ts";
import { isAsking } from "./question-forms.ts";

const GREETING =
  /^(?:\W*(?:hi|hello|hey|howdy|(?:good )?(?:morning|afternoon|evening)|(?:quick |noob |newbie |beginner |dumb |silly )?question|help(?=\W*[!,:]))\b(?:[ ,]+(?:all|there|everyone|everybody|folks|guys|people|y'all|clojurians))?)*[^\w`>]*/i;

const QUOTE = /^\s*>(?:>>)?(?![!=>])/;
const MENTION = /<@[!&]?\w+>|(?:^|\s)@(?:someone|here|channel|everyone)\b|^\W*@\w|\s@[\w.]+\s*[?!.]*\s*$/;
const LINK = /\bhttps?:\/\/(?!(?:www\.)?clojure(?:docs)?\.org)/;

/** Matches openings that show a message continues the previous message. */
const CARRIES_ON = opening(`
  but|and|or|also|then|so(?! i\\b)|though|although|otherwise|because|in that case|for example|e\\.g|that|those|they
  ok(?:ay)?|oh+|ah+|aha|yeah|yea|yes|yep|yup|no(?=[,.!])|nope|right|well|wait|sure|true|exactly|agreed|same
  cool|nice|great|thanks|thank you|thx|sorry(?! (?:for|if|to))|i mean|i meant|i see|i guess|fwiw
  now|next|first(?=,)|alternatively|got it|follow[- ]?up|to (?:clarify|rephrase|be clear)|in other words|put differently|i\\.e|tl;?dr
`);
/** Matches words that show a lone question continues an earlier message. */
const FOLLOWS_UP = /\b(?:how|what) else\b|\b(?:then|though|tho|instead|anyway|too)(?:\W|:\w+:)*$/i;

/** A label that sets a question for someone, or announces an answer to it. */
const SETS_A_TASK =
  /^\W*(?:(?:a )?hint|tip|quiz|exercise|puzzle|challenge|til|psa|faq|q|(?:just )?published|new (?:post|video))\W*[:!]/i;

/** The asker needs no answer any more. */
const SETTLED = anyOf(`
  solved|nvm|never ?mind|figured (?:it|that|this) out|(?:finally|i) fixed|fixed it|ignore (?:me|that|this)|my bad|edit:
`);
/** What follows a question that its writer answers: advice, a reason, or a bare name. */
const ANSWERS_IT =
  /\? +(?:(?:just |you )?use|because|try|oh|easy|simple|answer|a:|(?:no|yes)[,.])(?!\w)|\? +(?!th|ty\b|tia\b|pl|any|cheers|lol|help)`?[a-z][\w./!?>*-]+`?\.?$/i;

/** "How do you…?" and "do you guys…?" ask everyone. Any other "you" is one person. */
const EVERYONE = anyOf(
  `(?:how|when) (?:do|would|can|should) you|you (?:guys|folks|all|people)|any of you|thank you`,
  "\\b",
  "gi",
);
const YOU = anyOf("you|your|you're|you've|u");
/** Only the person who is being helped can answer these. */
const DIAGNOSES =
  /^what (?:does|did) .{1,60} (?:say|show|print|output|give|look like)\W*$|^(?:what|which) (?:\w+ )?version\b/i;

/** What people ask for that no standard answer gives: a recommendation, an opinion, someone's experience. */
const ASKS_PEOPLE = anyOf(`
  (?<!\\bhow\\b.{0,80})(?:a|any|some|good|best|which|what|of|recommended) (?:[\\w-]+ ){0,2}(?:lib|librar(?:y|ie)|tool|framework|plugin|package)s?
  (?:right|which|what) channel|is there an? (?:\\S+ )?channel|analog(?:y|ies)|explain .{1,40} to (?:an?|beginners|someone)
  (?:any|some) ?(?:one|body) (?:here )?(?:ever )?(?:have|has|had|use[ds]?|using|tried|seen|played|heard|aware|confirm|know of|familiar|got)
  recommend\\w*|opinions?|thoughts|experiences?|favou?rite|do people (?:typically|usually|generally)
  a bug|intentional|intended|supposed to|on purpose|why isn't there|any plans?
`);

/** Matches pronouns that refer to something in an earlier message. */
const POINTS_BACK =
  /(?<!\bis )\bit\b|\b(?:that|this|those|these|them|they)\W*$|\b(?:do|does|did|is|was|would) (?:that|this)\b/i;
const SHORT_LENGTH = 60;
/** Matches phrases that refer to an earlier message when the text is short, even if it has names in backticks. */
const POINTS_AT = anyOf(`
  (?:this|these|those|(?:of|for|in|with|to|on|fix) that) \\w+|that one|between (?:them|the two)|(?:here|at all)(?=\\W*$)
`);

/** A question with no story around it may have its context in the messages before. */
function vetoOfLoneQuestion(text: string, question: string): string | undefined {
  if (DIAGNOSES.test(question)) return "it is for another person";
  if (FOLLOWS_UP.test(question)) return "it carries on from an earlier message";
  if (text.length >= SHORT_LENGTH || /```|[([{]/.test(text)) return undefined;
  const pointsBack = POINTS_AT.test(question) || (!text.includes("`") && POINTS_BACK.test(question));
  return pointsBack ? "it points back to an earlier message" : undefined;
}

/** Why the wording alone shows that a message is no question for the bot; undefined when it may be one. */
export function vetoOf(message: string, isPost: boolean): string | undefined {
  const text = straightenQuotes(message);
  const prose = withoutCode(text);
  if (QUOTE.test(prose)) return "it quotes someone";
  if (MENTION.test(prose)) return "it is for another person";
  const sentences = sentencesOf(prose)
    .map((it) => it.text.replace(GREETING, ""))
    .filter((it) => it && !QUOTE.test(it));
  const questions = sentences.filter((it, at) => (isPost && at === 0) || isAsking(it));
  const pasted = isPastedError(text);
  if (questions.length === 0 && !pasted)
    return prose.includes("?") ? "it suggests or remarks more than it asks" : "it asks nothing";
  if (!isPost && CARRIES_ON.test(sentences[0] ?? "")) return "it carries on from an earlier message";
  if (SETTLED.test(prose)) return "it is settled already";
  if (SETS_A_TASK.test(prose) || ANSWERS_IT.test(text)) return "its writer knows the answer";
  if (YOU.test((pasted ? prose : questions.join(" ")).replace(EVERYONE, ""))) return "it is for another person";
  if (LINK.test(prose)) return "it is about something that it links to";
  if (ASKS_PEOPLE.test(questions.join(" "))) return "it asks for people's experience or advice";
  if (pasted) return vetoOfError(text, prose, questions.length > 0);
  return isPost || sentences.length > 1 ? undefined : vetoOfLoneQuestion(text, sentences[0] ?? "");
}

/** A greeting's words, such as "all", would count as something that the answer fails to cover. */
export function withoutGreeting(text: string): string {
  const greeting = GREETING.exec(text)?.[0] ?? "";
  return /[a-z]/i.test(greeting) ? text.slice(greeting.replace(/\S*$/, "").length) : text;
}
