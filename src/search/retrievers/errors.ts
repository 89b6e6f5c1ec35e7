import { matchesError, specificity } from "../../clojure/errors.ts";
import type { Retriever } from "./retriever.ts";

/** Finds the answers that explain an error in the question. The score is the length of the longest text that matched. */
export const errors: Retriever = {
  name: "errors",
  retrieve: async ({ errorSignature }, { indexes, shows }) =>
    indexes
      .flatMap((index) => index.withErrors())
      .flatMap((entry) => {
        const matching = entry.errors.filter((pattern) => matchesError(pattern, errorSignature));
        return matching.length > 0 && shows(entry) ? { entry, score: Math.max(...matching.map(specificity)) } : [];
      }),
};
