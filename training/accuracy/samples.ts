import { type Entry, toEntry } from "../../src/search/analysis/entry.ts";
import { AnswerIndex } from "../../src/search/index/answer-index.ts";
import { Corpus } from "../../src/search/index/corpus.ts";
import { FEATURE_NAMES } from "../../src/search/ranker/features.ts";
import { Search } from "../../src/search/search.ts";
import { isRight, type Question } from "./questions.ts";
import type { Sample } from "./regression.ts";

/** The project's own questions nearly all have an answer. About a fifth of real ones have none. */
const WITHOUT_ANSWER = 0.2;
/** One answer in so many is cut to its title, as an import's or a moderator's often is. */
const TERSE_EVERY = 3;
/** The rest add nothing to the loss. */
const RIVALS = 20;

/** The question as it is, and as it would be if the library lacked its answer. */
export async function samplesOf(corpus: Corpus, question: Question, weight: number): Promise<Sample[]> {
  const matches = (await new Search().rank(corpus, question.text)).filter(
    ({ answer }, at) => at < RIVALS || isRight(question, answer),
  );
  const rows = matches.map(({ features }) => Float64Array.from(FEATURE_NAMES, (name) => features[name]));
  const right = matches.map(({ answer }) => isRight(question, answer));
  // A phrasing that is met word for word is settled by rule, and teaches nothing.
  if (matches[0]?.features.exact) return [];
  if (!right.includes(true)) return [{ rows, right, weight }];
  const wrong = rows.filter((_, at) => !right[at]);
  return [
    { rows, right, weight: weight * (1 - WITHOUT_ANSWER) },
    { rows: wrong, right: wrong.map(() => false), weight: weight * WITHOUT_ANSWER },
  ];
}

/** The library with some answers cut to their titles. */
export function thinned(entries: Entry[]): Corpus {
  const cut = entries.map((entry, at) =>
    at % TERSE_EVERY === 0 ? toEntry({ ...entry.answer, asks: [], source: "thinned" }) : entry,
  );
  return new Corpus({ curated: [new AnswerIndex(cut)] });
}
