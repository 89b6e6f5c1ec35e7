import type { Feature, Features } from "../../src/search/ranker/features.ts";
import { FEATURE_NAMES } from "../../src/search/ranker/features.ts";
import type { RankerWeights } from "../../src/search/ranker/weights.ts";
import { SET_BY_RULE } from "../../src/search/ranker/weights.ts";
import type { TrainingLibraries } from "../libraries.ts";
import { COMMUNITY_QUESTIONS } from "../libraries.ts";
import type { Question } from "../questions.ts";
import { isAnswerable, isKeptForRanker, OWN_QUESTIONS, readQuestions, TRAINING_QUESTIONS } from "../questions.ts";
import type { Limits } from "../regression.ts";
import { fit } from "../regression.ts";
import { samplesOf } from "./samples.ts";

/** How much a question of each kind counts. Real ones are few, and they are what confidence must be true for. */
const WEIGHTS = { real: 6, realOther: 1.5, written: 1, community: 1, tested: 0.5, outOfScope: 6 };

/** These count against an answer. */
const AGAINST: Feature[] = ["unanswered", "foreign", "otherError", "bestMeaning", "bestMentioned"];
/** These shift a score without speaking for or against the answer. */
const NEUTRAL: Feature[] = ["baseline", "untrained", "wordy", "unknown"];
/** Cosines differ by little, and so need far larger weights than the shares of words do. */
const COSINES: Feature[] = ["meaning", "unanswered", "textMeaning", "phrasingMeaning", "bestMeaning"];
const SHRINKAGE = { words: 0.5, cosines: 0.01 };

/** A feature that speaks for an answer is never fitted against it, so that `--explain` makes sense. */
function limitsOf(name: Feature): Limits {
  const rule = (SET_BY_RULE as Partial<Features>)[name];
  if (rule !== undefined) return { min: rule, max: rule, shrinkage: 0 };
  const shrinkage =
    COSINES.includes(name) || name === "baseline" || name === "untrained" ? SHRINKAGE.cosines : SHRINKAGE.words;
  if (AGAINST.includes(name)) return { min: -Infinity, max: 0, shrinkage };
  return { min: NEUTRAL.includes(name) ? -Infinity : 0, max: Infinity, shrinkage };
}

/** Fits one set of weights. The model-written questions that it uses are those that the encoder was not trained on. */
export async function fitRanker(
  { builtIn, community }: TrainingLibraries,
  real: Question[],
  mode: keyof RankerWeights,
): Promise<Partial<Features>> {
  const written = TRAINING_QUESTIONS.flatMap(readQuestions).filter(isKeptForRanker);
  // Without short questions and pasted errors, the fit would know only chat. The encoder has seen these, so they count little.
  const tested = OWN_QUESTIONS.filter((file) => !file.endsWith("newcomers.jsonl"))
    .flatMap(readQuestions)
    .filter((question) => mode === "words" || !isAnswerable(question) || isKeptForRanker(question));
  const samples = [
    ...(await samplesOf(
      builtIn,
      real.filter(({ label }) => label !== "silent"),
      WEIGHTS.real,
    )),
    // These ask for help, and no standard answer would settle them.
    ...(await samplesOf(
      builtIn,
      real.filter(({ label, opens }) => label === "silent" && opens),
      WEIGHTS.realOther,
    )),
    ...(await samplesOf(builtIn, tested.filter(isAnswerable), WEIGHTS.tested)),
    ...(await samplesOf(
      builtIn,
      tested.filter((it) => !isAnswerable(it)),
      WEIGHTS.outOfScope,
    )),
    // The community's answers may settle a question that is labelled as having none.
    ...(await samplesOf(
      builtIn,
      written.filter((it) => !isAnswerable(it)),
      WEIGHTS.written,
    )),
    ...(await samplesOf(community, written.filter(isAnswerable), WEIGHTS.written)),
    ...(await samplesOf(community, readQuestions(COMMUNITY_QUESTIONS), WEIGHTS.community)),
  ];
  const weights = fit(samples, FEATURE_NAMES.map(limitsOf));
  const fitted = FEATURE_NAMES.flatMap((name, at) =>
    name in SET_BY_RULE ? [] : [[name, Number(weights[at]?.toFixed(2))]],
  );
  return Object.fromEntries(fitted);
}
