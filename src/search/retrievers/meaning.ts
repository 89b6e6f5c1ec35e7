import { bestOf, type Retriever } from "./retriever.ts";

/** Finds the answers whose vectors are nearest to the question's. Without the model, it finds none. */
export const meaning: Retriever = {
  name: "meaning",
  retrieve: async ({ vector }, corpus) =>
    vector ? corpus.indexes.flatMap((index) => bestOf(index.vectors.search(vector), index, corpus)) : [],
};
