// npm run fit -- [FILE…]: prints the weights that suit the project's own questions and those of the files.

import { builtInIndex } from "../src/library/built-in.ts";
import { Corpus } from "../src/search/index/corpus.ts";
import { FEATURE_NAMES, type Feature } from "../src/search/ranker/features.ts";
import { NO_ANSWER_SCORE, SET_BY_RULE, WEIGHTS } from "../src/search/ranker/weights.ts";
import type { Question } from "./accuracy/questions.ts";
import { OWN_QUESTIONS, readQuestions } from "./accuracy/questions.ts";
import type { Sample } from "./accuracy/regression.ts";
import { type Bounds, fit } from "./accuracy/regression.ts";
import { samplesOf, thinned } from "./accuracy/samples.ts";
import { mapInTurn } from "./in-turn.ts";

/** Real questions are few, and differ from the phrasings more than model-written ones do. */
const REAL_WEIGHT = 10;
const THINNED_WEIGHT = 0.25;
const ROUNDS = 200;

/** A feature that speaks for an answer is never fitted against it, so that `--explain` makes sense. */
function boundsOf(name: Feature): Bounds {
  if (name in SET_BY_RULE) return [WEIGHTS[name], WEIGHTS[name]];
  return WEIGHTS[name] < 0 ? [Number.NEGATIVE_INFINITY, 0] : [0, Number.POSITIVE_INFINITY];
}

const index = await builtInIndex();
const [whole, thin] = [new Corpus({ curated: [index] }), thinned(index.entries())];
// The newcomers' questions stay out, as a measure of the result.
const own = OWN_QUESTIONS.filter((file) => !file.endsWith("newcomers.jsonl")).flatMap(readQuestions);
const real = process.argv
  .slice(2)
  .flatMap(readQuestions)
  .filter(({ label = "faq" }) => label === "faq");
const sampled = async (corpus: Corpus, questions: Question[], weight: number): Promise<Sample[]> =>
  (await mapInTurn(questions, (question) => samplesOf(corpus, question, weight))).flat();
const samples = [
  ...(await sampled(whole, own, 1)),
  ...(await sampled(thin, own, THINNED_WEIGHT)),
  ...(await sampled(whole, real, REAL_WEIGHT)),
];
const start = { weights: FEATURE_NAMES.map((name) => WEIGHTS[name]), none: NO_ANSWER_SCORE };
const { weights, none, loss } = fit(samples, start, FEATURE_NAMES.map(boundsOf), ROUNDS);
for (const [at, name] of FEATURE_NAMES.entries())
  if (!(name in SET_BY_RULE)) console.log(`${name}: ${weights[at]?.toFixed(1)},`);
console.log(`NO_ANSWER_SCORE = ${none.toFixed(1)}\nloss ${loss.toFixed(4)}`);
