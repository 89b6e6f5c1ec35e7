import type { Features } from "./features.ts";

/** These follow from what the product promises, and no question set could teach them. */
export const SET_BY_RULE = {
  // A bare symbol and a pasted error get their own answer.
  subject: 10,
  pasted: 8,
  // A phrasing that is met word for word beats any likeness, and one that a moderator taught beats even that.
  exact: 20,
  taught: 60,
  // A question that is set in another language gets no confident answer, however well its words fit.
  elsewhere: -8,
  // Nor, unless it fits very well, does one that names a tool which the answer is not about.
  foreign: -2.5,
  // Between equals, the community's answer comes before the built-in one, and that before an import.
  own: 1,
  imported: -2,
  // At most a nudge.
  votes: 0.5,
} as const;

/** What each feature adds to an answer's score. `npm run fit` prints those that are not set by rule. */
export const WEIGHTS: Features = {
  closest: 3.3,
  alike: 1.7,
  phrasings: 2.5,
  contained: 1.9,
  covered: 3.7,
  core: 1.9,
  essentials: 0.8,
  wording: 2.5,
  mentioned: 4,
  reversed: -3.5,
  unknown: 1.8,
  wordy: 11.1,
  error: 0,
  otherError: -0.9,
  basic: 1.2,
  terse: 2.9,
  ...SET_BY_RULE,
};

/** The score of "none of these": an answer must beat it, as well as the others, to be believed. Fitted with them. */
export const NO_ANSWER_SCORE = 17.7;

/** From this confidence on, the best match is given as the answer. */
export const ANSWER_CONFIDENCE = 0.5;

/** Below this confidence, the best match is not worth the asker's time. */
export const SUGGESTION_CONFIDENCE = 0.015;
