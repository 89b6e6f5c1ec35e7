import { bestOf, type Retriever } from "./retriever.ts";

/** Finds the answers whose vectors are nearest to the question's. Without the model, it finds none. */
export const meaning: Retriever = {
  name: "meaning",
  async retrieve(query, corpus) {
    const vector = await query.vector;
    return vector ? corpus.indexes.flatMap((index) => bestOf(index.vectors.search(vector), index, corpus)) : [];
  },
};
