import type { Library } from "../../src/library/library.ts";
import { FEATURE_NAMES } from "../../src/search/ranker/features.ts";
import { mapInTurn } from "../in-turn.ts";
import type { Question } from "../questions.ts";
import { isRight } from "../questions.ts";
import type { Sample } from "../regression.ts";

/** What the ranker has to go on for each of the questions. Those that a rule settles teach nothing, and are left out. */
export async function samplesOf(library: Library, questions: Question[], weight: number): Promise<Sample[]> {
  const samples = await mapInTurn(questions, async (question): Promise<Sample[]> => {
    const matches = await library.rank(question.text);
    if (matches.some(({ features }) => features.exact > 0 || features.subject === 1)) return [];
    const rows = matches.map(({ features }) => Float64Array.from(FEATURE_NAMES, (name) => features[name]));
    return [{ rows, right: matches.map(({ answer }) => isRight(question, answer)), weight }];
  });
  return samples.flat();
}
