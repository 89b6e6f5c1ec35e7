import { CANDIDATES_PER_LAYER, type Retriever } from "./retriever.ts";

/** Finds the answers that have the question as one of their phrasings, word for word. */
export const phrasings: Retriever = {
  name: "phrasings",
  retrieve: async ({ exact }, { indexes, shows }) =>
    indexes
      .flatMap((index) => index.phrasedAs(exact).filter(shows).slice(0, CANDIDATES_PER_LAYER))
      .map((entry) => ({ entry, score: 1 })),
};
