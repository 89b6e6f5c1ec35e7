import type { Answer } from "../../answers/answer.ts";
import type { Corpus } from "../index/corpus.ts";
import type { Query } from "../query/query.ts";
import type { Candidates } from "../retrievers/retriever.ts";
import { Comparison, type Unmet } from "./comparison.ts";
import { FEATURE_NAMES, type Features } from "./features.ts";
import { NO_ANSWER_SCORE, WEIGHTS } from "./weights.ts";

export interface Match {
  answer: Answer;
  /** The chance, from 0 to 1, that this answers the question. */
  confidence: number;
  score: number;
  features: Features;
  /** The words asked that its phrasings lack. */
  unmet: Unmet[];
  /** Whether it is a built-in answer, or a community's edit of one. */
  builtIn: boolean;
}

/** Puts what all the retrievers found in one order, best first, and says how sure it is of each. */
export interface Ranker {
  rank(query: Query, candidates: Candidates, corpus: Corpus): Promise<Match[]>;
}

/** Scores each candidate by a weighted sum of its features. Confidence is a softmax over them and "none of these". */
export const linearRanker: Ranker = {
  async rank(query, candidates, corpus) {
    const comparison = new Comparison(corpus, query, candidates);
    const scored = Array.from(candidates.keys(), (entry) => {
      const features = comparison.features(entry);
      const score = FEATURE_NAMES.reduce((sum, name) => sum + WEIGHTS[name] * features[name], 0);
      return { answer: entry.answer, builtIn: entry.builtIn, features, score, unmet: comparison.unmet(entry) };
    }).sort((a, b) => b.score - a.score || (a.answer.id < b.answer.id ? -1 : 1));
    const total = scored.reduce((sum, { score }) => sum + Math.exp(score), Math.exp(NO_ANSWER_SCORE));
    return scored.map((match) => ({ ...match, confidence: Math.exp(match.score) / total }));
  },
};
