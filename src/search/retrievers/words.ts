import type { AnswerIndex } from "../index/answer-index.ts";
import type { SearchTerm } from "../index/word-index.ts";
import type { Concept } from "../query/query.ts";
import type { Retriever } from "./retriever.ts";
import { bestOf } from "./retriever.ts";

/** A term that more answers have is not looked for in their bodies, where it singles out none of them. */
const COMMON_ANSWERS = 300;
/**
 * MiniSearch builds a result for every match, which is most of a question's time in a large layer. So the weakest terms
 * are left out once the others have about this many matches. The ranker still weighs them.
 */
const MAX_MATCHES_PER_LAYER = 3000;

function searchTerms(concepts: Concept[], { vocabulary }: AnswerIndex): SearchTerm[] {
  const all = concepts.flatMap(({ variants, weight }) =>
    Array.from(variants, ([term, strength]) => {
      const [answers, phrasings] = vocabulary.usage(term);
      const inBodies = answers <= COMMON_ANSWERS;
      return {
        term,
        boost: weight * strength ** 2,
        inBodies,
        matches: inBodies ? answers : Math.min(answers, phrasings),
      };
    }),
  );
  let total = 0;
  return all
    .filter(({ matches }) => matches > 0)
    .sort((a, b) => b.boost - a.boost)
    .filter(({ matches }, at) => {
      const isKept = at === 0 || total + matches <= MAX_MATCHES_PER_LAYER;
      if (isKept) total += matches;
      return isKept;
    });
}

/** Asks each layer's MiniSearch index for the answers that have the question's words. */
export const words: Retriever = {
  name: "words",
  retrieve: async ({ concepts }, corpus) =>
    corpus.indexes.flatMap((index) => bestOf(index.words.search(searchTerms(concepts, index)), index, corpus)),
};
