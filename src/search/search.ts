import type { Answer } from "../answers/answer.ts";
import { matchesError } from "../clojure/errors.ts";
import type { Entry } from "./analysis/entry.ts";
import type { Corpus } from "./index/corpus.ts";
import { type Query, readQuery } from "./query/query.ts";
import { Comparison, errorMatch, type Unmet } from "./ranker/comparison.ts";
import { FEATURE_NAMES, type Features } from "./ranker/features.ts";
import { ANSWER_CONFIDENCE, NO_ANSWER_SCORE, SUGGESTION_CONFIDENCE, WEIGHTS } from "./ranker/weights.ts";

export interface Match {
  answer: Answer;
  /** The chance, from 0 to 1, that this answers the question. */
  confidence: number;
  score: number;
  features: Features;
  /** The words asked that its phrasings lack. */
  unmet: Unmet[];
}

export type Outcome = "answer" | "suggestions" | "none";

export interface Result {
  outcome: Outcome;
  /** Best first. */
  matches: Match[];
}

/** How many of MiniSearch's results are ranked again. The right answer is seldom further down. */
const CANDIDATES = 25;
export const MAX_MATCHES = 5;

function candidates(corpus: Corpus, query: Query, explaining: Entry[]): Set<Entry> {
  return new Set([
    ...corpus.phrasedAs(query.exact, CANDIDATES),
    ...explaining,
    ...corpus.retrieve(query.concepts, CANDIDATES),
  ]);
}

/** Every candidate, best first. With `unfinished`, the last word may be only the start of one. */
export function rank(corpus: Corpus, question: string, unfinished = false): Match[] {
  const query = readQuery(corpus, question, unfinished);
  const explaining = corpus.explaining((pattern) => matchesError(pattern, query.errorSignature));
  const comparison = new Comparison(corpus, query, Math.max(0, ...explaining.map((it) => errorMatch(query, it))));
  const scored = Array.from(candidates(corpus, query, explaining), (entry) => {
    const features = comparison.features(entry);
    const score = FEATURE_NAMES.reduce((sum, name) => sum + WEIGHTS[name] * features[name], 0);
    return { answer: entry.answer, features, score, unmet: comparison.unmet(entry) };
  }).sort((a, b) => b.score - a.score || (a.answer.id < b.answer.id ? -1 : 1));
  const total = scored.reduce((sum, { score }) => sum + Math.exp(score), Math.exp(NO_ANSWER_SCORE));
  return scored.map((match) => ({ ...match, confidence: Math.exp(match.score) / total }));
}

export function search(corpus: Corpus, question: string): Result {
  const matches = rank(corpus, question).slice(0, MAX_MATCHES);
  const confidence = matches[0]?.confidence ?? 0;
  if (confidence < SUGGESTION_CONFIDENCE) return { outcome: "none", matches: [] };
  return { outcome: confidence >= ANSWER_CONFIDENCE ? "answer" : "suggestions", matches };
}

/** The answers that a question may be heading for while it is being typed, best first. */
export function complete(corpus: Corpus, typed: string): Answer[] {
  return rank(corpus, typed, true).map((match) => match.answer);
}

/** A match as the JSON output has it. */
export function matchData({ answer, confidence }: Pick<Match, "answer" | "confidence">): object {
  const { id, title, body, source, credit } = answer;
  return { id, title, body, confidence: Math.round(confidence * 1000) / 1000, source, ...credit, member: undefined };
}
