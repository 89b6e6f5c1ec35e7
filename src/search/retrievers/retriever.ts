import type { Entry } from "../analysis/entry.ts";
import type { AnswerIndex } from "../index/answer-index.ts";
import type { Corpus } from "../index/corpus.ts";
import type { Query } from "../query/query.ts";

/** An answer that a retriever found. A higher score is better, on a scale that is the retriever's own. */
export interface Candidate {
  entry: Entry;
  score: number;
}

/** One way of finding the answers that may fit a question. It gives only entries that the corpus `shows`. */
export interface Retriever {
  /** The ranker finds this retriever's scores under this name. */
  name: string;
  retrieve(query: Query, corpus: Corpus): Promise<Candidate[]>;
}

/** For each entry that was found, its score from each retriever that found it. */
export type Candidates = Map<Entry, Partial<Record<string, number>>>;

/** How many answers a retriever takes from each layer. The right one is seldom further down. */
export const CANDIDATES_PER_LAYER = 25;

/** The best of one layer's results that the corpus shows. Equal scores go by id, so that every replica agrees. */
export function bestOf(results: { id: string; score: number }[], index: AnswerIndex, { shows }: Corpus): Candidate[] {
  const best: Candidate[] = [];
  for (const { id, score } of results.sort((a, b) => b.score - a.score || (a.id < b.id ? -1 : 1))) {
    const entry = index.get(id);
    if (entry && shows(entry)) best.push({ entry, score });
    if (best.length === CANDIDATES_PER_LAYER) break;
  }
  return best;
}
