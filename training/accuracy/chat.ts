import { surenessOf } from "../../src/features/auto-reply/features.ts";
import { replyGate } from "../../src/features/auto-reply/gate.ts";
import type { Library } from "../../src/library/library.ts";
import type { Match } from "../../src/search/ranker/ranker.ts";
import { isRight, type Question } from "../questions.ts";
import type { Share } from "./measure.ts";

/** A reply that some bar would let through. */
export interface Offer {
  message: Question;
  match: Match;
  /** Where its message stands in the history, from 0 to 1. */
  position: number;
  sureness: number;
  right: boolean;
}

export interface Replies {
  precision: Share;
  recall: Share;
  /** Replies that were unwanted or wrong, out of all messages. */
  unwanted: Share;
}

const FOLDS = 5;
const WANTED_PRECISION = 0.85;

/** What auto-replies could say over labelled chat, with cooldowns off. A reply to an `either` row, or one that is `partly` right, counts for nothing. */
export async function offersIn(messages: Question[], library: Library): Promise<Offer[]> {
  const offers: Offer[] = [];
  for (const [at, message] of messages.entries()) {
    const { text, label } = message;
    const { match } = await replyGate.decide({ id: String(at), text, inConversation: false }, library, 0);
    if (!match || label === "either") continue;
    const right = label !== "silent" && isRight(message, match.answer);
    if (!right && message.partly?.includes(match.answer.id)) continue;
    const sureness = surenessOf({ text, isPost: false }, match);
    offers.push({ message, match, position: at / messages.length, sureness, right });
  }
  return offers;
}

export function reaching(offers: Offer[], bar: number): Offer[] {
  return offers.filter(({ sureness }) => sureness >= bar);
}

export function measureReplies(replies: Offer[], messages: Question[]): Replies {
  const right = replies.filter((it) => it.right).length;
  return {
    precision: [right, replies.length],
    recall: [right, messages.filter(({ label }) => label === "faq").length],
    unwanted: [replies.length - right, messages.length],
  };
}

function lowestPreciseBar(offers: Offer[]): number {
  const isPrecise = (replies: Offer[]): boolean =>
    replies.filter((it) => it.right).length >= WANTED_PRECISION * replies.length;
  const bars = offers.filter((it) => it.right).map((it) => it.sureness);
  return Math.min(...bars.filter((bar) => isPrecise(reaching(offers, bar))));
}

/** The replies in each fifth of the history, at the lowest bar that keeps the wanted precision on the other four. */
export function crossValidated(offers: Offer[]): Offer[] {
  const foldOf = ({ position }: Offer): number => Math.floor(position * FOLDS);
  return offers.filter(
    (offer) => offer.sureness >= lowestPreciseBar(offers.filter((it) => foldOf(it) !== foldOf(offer))),
  );
}
