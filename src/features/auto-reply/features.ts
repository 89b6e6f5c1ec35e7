import { straightenQuotes } from "../../clojure/symbols.ts";
import { withoutCode } from "../../search/analysis/sentences.ts";
import { TELLING_WEIGHT } from "../../search/query/query.ts";
import type { Match } from "../../search/ranker/ranker.ts";
import { trainedGate } from "./trained.ts";

/** What speaks for or against a reply. Training fits the weight that each adds to the log-odds. */
export const GATE_FEATURES = [
  // Always 1, so its weight is the log-odds before any evidence.
  "baseline",
  // Search's confidence, as its logarithm.
  "confidence",
  // The share of the message's word pairs that occur in a phrasing. Word order matters, because the same words in
  // another order ask something else.
  "wording",
  // The weight of the question's words that no phrasing has. Such words suggest a special case.
  "unmet",
  // A close match to a rare question is more often a coincidence.
  "oftenAsked",
  // A short question in any but the usual forms is mostly a turn in a conversation: "which version of Java?"
  "offhand",
  // A short question about "the" thing, not "a" thing, is mostly mid-conversation: "what does the function return?"
  "definite",
  // "Is it…?" and "does it…?" ask about one corner of what an answer explains.
  "yesOrNo",
  // "Why…?" wants a rationale, or a reading of the asker's own code.
  "why",
  // Someone who writes "I know about…, but" has already seen the standard answer.
  "qualified",
  // Someone who names the answer's function already knows the standard answer, unless they ask what the function is.
  "named",
] as const;

export interface GateInput {
  text: string;
  /** Whether it is a forum post's title and first message. */
  isPost: boolean;
}

export type GateFeature = (typeof GATE_FEATURES)[number];

const YES_OR_NO =
  /(?:^|[.?!,:] +|\n)(?:is|are|do|does|did|has|will|would|should|could) (?!there|any|some)|\bis it possible\b/i;
const WHY = /\b(?:why|how come|reasons?)\b/i;
const QUALIFIED =
  /\b(?:but|i know|i(?:'m| am) aware|other than|besides|apart from|without)\b|, or (?:is|are|am|do|does|will|would|should)\b/i;

/** How a question that stands by itself is put: it asks for a way to do something, or what something is. */
const ASKS_A_WAY =
  /\bhow (?:to|(?:do|does|can|could|would|should) (?:i|you|we|one))\b|\bways? (?:to|of)\b|\bidiom|\bequivalent|\bcan i\b|\b(?:function|fn|built-?in|something|anything) (?:to|that|for|which|like)\b/i;
const ASKS_WHAT_IT_IS =
  /\bwhat(?:'s|s| is| are| does| do) (?!(?:the|in|it|this|that|i)\b)|\bdifference between|\bvs\b/i;
const DEFINITE = /\bthe\b(?! (?:difference|\w+ way))/i;
const INDEFINITE = /\ban?\b/i;

/** A message of this many characters has room to say what it is about. */
const ROOMY_LENGTH = 100;

/** Whether the answer's main symbol stands in the text as code. */
function namesSymbol(text: string, { answer }: Match): boolean {
  const name = answer.symbols[0]?.replace(/^.+\//, "");
  return name !== undefined && [`\`${name}\``, `\`${name} `, `(${name} `].some((it) => text.includes(it));
}

/** Returns a score from 0 to 1 that is higher for short messages, which more often depend on earlier messages. */
function brevityOf({ text, isPost }: GateInput, { features, builtIn }: Match): number {
  // Nothing comes before a post. A community's own questions have no set form: "where is the calendar?"
  const isTheirs = features.own > 0 || features.taught > 0 || (!builtIn && features.exact > 0);
  return isPost || isTheirs || features.pasted > 0 ? 0 : Math.max(0, 1 - text.length / ROOMY_LENGTH);
}

export function gateFeaturesOf(asked: GateInput, match: Match): Record<GateFeature, number> {
  const { answer, confidence, features, unmet } = match;
  const prose = withoutCode(straightenQuotes(asked.text));
  const brevity = brevityOf(asked, match);
  return {
    baseline: 1,
    confidence: Math.log(confidence),
    wording: features.wording,
    unmet: Math.log1p(unmet.reduce((sum, { weight }) => sum + weight, 0) / TELLING_WEIGHT),
    // Moderators write an answer because their members ask for it.
    oftenAsked: Number(features.own > 0 || trainedGate().oftenAsked.has(answer.id)),
    offhand: ASKS_A_WAY.test(prose) || ASKS_WHAT_IT_IS.test(prose) ? 0 : brevity,
    definite: DEFINITE.test(prose) && !INDEFINITE.test(prose) ? brevity : 0,
    yesOrNo: Number(YES_OR_NO.test(prose)),
    why: Number(WHY.test(prose)),
    qualified: Number(QUALIFIED.test(prose)),
    named: Number(features.subject === 0 && namesSymbol(asked.text, match)),
  };
}

/** The chance, from 0 to 1, that the match is the right answer and that a reply is wanted. */
export function surenessOf(asked: GateInput, match: Match): number {
  const features = gateFeaturesOf(asked, match);
  const logOdds = GATE_FEATURES.reduce((sum, name) => sum + (trainedGate().weights[name] ?? 0) * features[name], 0);
  return 1 / (1 + Math.exp(-logOdds));
}
