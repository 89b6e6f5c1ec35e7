import type { ChannelMessage } from "../../core/listener.ts";
import { type Library, MAX_QUESTION_LENGTH } from "../../library/library.ts";
import { outsideNamesOf } from "../../search/analysis/other-languages.ts";
import { tokenize } from "../../search/analysis/tokenize.ts";
import { SearchBusy } from "../../search/queue.ts";
import type { Match } from "../../search/ranker/ranker.ts";
import { asksTheAsker } from "./error-vetoes.ts";
import { type GateInput, surenessOf } from "./features.ts";
import type { Strictness } from "./mode.ts";
import { vetoOf, withoutGreeting } from "./vetoes.ts";

export interface Decision {
  /** What to reply with, if anything. */
  match?: Match;
  reason: string;
}

export type Overheard = Pick<ChannelMessage, "id" | "text" | "thread" | "inConversation">;

/** Decides whether to answer a message that did not address the bot, and says why. */
export interface ReplyGate {
  /** `bar` is the least sureness, from 0 to 1, at which it replies. */
  decide(message: Overheard, library: Library, bar: number): Promise<Decision>;
}

/** The minimum sureness for a reply at each strictness. The values come from the curve in docs/auto-replies.md. */
export const BARS: Record<Strictness, number> = { careful: 0.75, eager: 0.5 };

/** Below this, search itself hardly believes in its best match, and no other feature makes up for that. */
const MIN_CONFIDENCE = 0.3;

/**
 * A word with this share of a question's weight is its topic, as in "merge two branches". Pasted errors are exempt,
 * because the names in them are the user's own.
 */
const DISTINCTIVE_SHARE = 0.3;

const SETTING = /\b(?:in|with|using) ([\w.-]*\w) ?(?:\?|$)/i;

/** The most words that a decision's reason lists as missing from the answer. */
const NAMED_WORDS = 3;

function percent(share: number): string {
  return `${Math.floor(share * 100)}%`;
}

function lacking(match: Match): string {
  const words = match.unmet.toSorted((a, b) => b.weight - a.weight);
  const quoted = words.slice(0, NAMED_WORDS).map(({ word }) => `"${word}"`);
  return quoted.length > 0 ? `; it lacks ${quoted.join(", ")}` : "";
}

/** Whether the question is set in something that the answer never speaks of: "…in postgres?" */
function isSetElsewhere(text: string, { unmet }: Match): boolean {
  const setting = SETTING.exec(text)?.[1]?.toLowerCase();
  return unmet.some(({ word }) => word === setting);
}

function vetoOfMatch(match: Match, { text, isPost }: GateInput, library: Library): string | undefined {
  const { answer, features, unmet } = match;
  const { languages, tools } = outsideNamesOf(text, tokenize(text));
  const namesOutsider = match.builtIn && languages.length + tools.length > 0;
  if (features.foreign > 0 || namesOutsider || isSetElsewhere(text, match))
    return "it is about another language or a particular tool";
  const distinctive = unmet.find(({ share }) => share >= DISTINCTIVE_SHARE && features.pasted === 0);
  if (distinctive) return `${answer.id} does not cover "${distinctive.word}"`;
  if (features.error > 0 && !isPost && asksTheAsker(text)) return "it asks about another person's error";
  return library.mayVolunteer(answer) ? undefined : `${answer.id} waits for a moderator's review`;
}

/** The cheapest tests come first, so that most messages need no search. */
async function decide(message: Overheard, library: Library, bar: number): Promise<Decision> {
  if (message.inConversation) return { reason: "it is part of a conversation" };
  if (message.text.length > MAX_QUESTION_LENGTH) return { reason: "it is too long to be one question" };
  // A forum post's title is its question, however it is worded.
  const isPost = message.thread === message.id;
  const text = isPost ? message.text.replace(/\??(?=\n|$)/, "?") : message.text;
  const veto = vetoOf(text, isPost);
  if (veto) return { reason: veto };

  const matches = await library.rank(withoutGreeting(text), "auto-reply").catch((error: unknown) => {
    if (error instanceof SearchBusy) return undefined;
    throw error;
  });
  if (!matches) return { reason: "too many questions are waiting" };
  const [match] = matches;
  if (!match || match.confidence < MIN_CONFIDENCE) return { reason: "no answer is close" };
  const sureness = surenessOf({ text, isPost }, match);
  if (sureness < bar) return { reason: `not sure enough of ${match.answer.id}: ${percent(sureness)}${lacking(match)}` };
  const doubt = vetoOfMatch(match, { text, isPost }, library);
  if (doubt) return { reason: doubt };
  const kind = match.features.pasted > 0 ? "a pasted error that the answer explains" : "a question";
  return { match, reason: `${kind}: ${percent(sureness)} sure` };
}

/** Vetoes on the wording, then a search, then a logistic regression on the best match. */
export const replyGate: ReplyGate = { decide };
