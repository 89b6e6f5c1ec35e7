import type { Answer } from "../../answers/answer.ts";
import type { Corpus } from "../index/corpus.ts";
import { readUnansweredVectors } from "../meaning/trained.ts";
import type { Query } from "../query/query.ts";
import type { Candidates } from "../retrievers/retriever.ts";
import { Comparison, type Unmet } from "./comparison.ts";
import { FEATURE_NAMES, type Features } from "./features.ts";
import { MeaningComparison, NO_MEANING } from "./meaning-features.ts";
import { readWeights } from "./weights.ts";

export interface Match {
  answer: Answer;
  /** The chance, from 0 to 1, that this answers the question. */
  confidence: number;
  score: number;
  features: Features;
  /** The weights that its score was made with. */
  weights: Features;
  /** The words asked that its phrasings lack. */
  unmet: Unmet[];
  /** Whether it is a built-in answer, or a community's edit of one. */
  builtIn: boolean;
}

/** Puts what all the retrievers found in one order, best first, and says how sure it is of each. */
export interface Ranker {
  rank(query: Query, candidates: Candidates, corpus: Corpus): Promise<Match[]>;
}

function scored(features: Features, weights: Features): Pick<Match, "features" | "weights" | "score"> {
  return { features, weights, score: FEATURE_NAMES.reduce((sum, name) => sum + weights[name] * features[name], 0) };
}

/**
 * Scores each candidate by a weighted sum of its features. Confidence is a softmax over them and "none of these", which
 * scores 0. Both sets of weights are fitted against that 0, so an answer that has no vector yet competes by its words.
 */
export class LinearRanker implements Ranker {
  readonly #weights = readWeights();
  readonly #unanswered = readUnansweredVectors();

  async rank(query: Query, candidates: Candidates, corpus: Corpus): Promise<Match[]> {
    const byWords = new Comparison(corpus, query, candidates);
    const byMeaning = query.vector && new MeaningComparison(query.vector, this.#unanswered);
    const measured = Array.from(candidates.keys(), (entry) => {
      const vectors = corpus.vectorsOf(entry);
      return { entry, words: byWords.features(entry), readings: (vectors && byMeaning?.readings(vectors)) ?? [] };
    });
    // A lead over the other answers says more than a high score does, and these two let the fit tell them apart.
    const rivals = {
      bestMeaning: Math.max(0, ...measured.flatMap(({ readings }) => readings.map((it) => it.meaning))),
      bestMentioned: Math.max(0, ...measured.map(({ words }) => words.mentioned)),
    };
    const matches = measured
      .map(({ entry, words, readings }) => {
        const [best = scored({ ...words, ...rivals, ...NO_MEANING, bestMeaning: 0 }, this.#weights.words)] = readings
          .map((reading) => scored({ ...words, ...rivals, ...reading }, this.#weights.meaning))
          .sort((a, b) => b.score - a.score);
        return { ...best, answer: entry.answer, builtIn: entry.builtIn, unmet: byWords.unmet(entry) };
      })
      .sort((a, b) => b.score - a.score || (a.answer.id < b.answer.id ? -1 : 1));
    const total = matches.reduce((sum, { score }) => sum + Math.exp(score), 1);
    return matches.map((match) => ({ ...match, confidence: Math.exp(match.score) / total }));
  }
}
