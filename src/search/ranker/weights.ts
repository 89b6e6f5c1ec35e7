import { readFileSync } from "node:fs";
import { TRAINED_FILES } from "../meaning/trained.ts";
import type { Features } from "./features.ts";

/** These weights are fixed, because they follow from what the product promises and no question set could teach them. */
export const SET_BY_RULE = {
  // A bare symbol and a pasted error get their own answer. A story around the error may point elsewhere, so it gets half.
  subject: 14,
  pasted: 4,
  onlyError: 4,
  // A phrasing that matches word for word beats any similarity, and a phrasing that a moderator taught beats even that.
  exact: 25,
  taught: 60,
  // A question that is set in another language gets no confident answer, however well its words fit.
  elsewhere: -8,
  // A conversion the other way round is another question, though its words and its meaning are nearly the same.
  reversed: -3.5,
  // Between equals, the community's answer comes before the built-in one, and that before an import.
  own: 1,
  imported: -2,
  // Votes only nudge the order.
  votes: 0.5,
} as const;

/** What each feature adds to a score: in search by words alone, and where question and answer both have vectors. */
export type RankerWeights = Record<"words" | "meaning", Features>;

/** The fitted weights, together with those that are set by rule. */
export function readWeights(): RankerWeights {
  const { words, meaning } = JSON.parse(readFileSync(TRAINED_FILES.ranker, "utf8")) as RankerWeights;
  return { words: { ...words, ...SET_BY_RULE }, meaning: { ...meaning, ...SET_BY_RULE } };
}

/** From this confidence on, the best match is given as the answer. */
export const ANSWER_CONFIDENCE = 0.5;

/** Below this confidence, the best match is not worth the asker's time. */
export const SUGGESTION_CONFIDENCE = 0.015;
