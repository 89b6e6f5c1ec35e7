import { GATE_FEATURES, gateFeaturesOf } from "../../src/features/auto-reply/features.ts";
import { tally } from "../../src/search/index/vocabulary.ts";
import { offersIn } from "../accuracy/chat.ts";
import { mapInTurn } from "../in-turn.ts";
import type { TrainingLibraries } from "../libraries.ts";
import type { Question } from "../questions.ts";
import { FITTING_CHAT, readQuestions } from "../questions.ts";
import type { Sample } from "../regression.ts";
import { fit } from "../regression.ts";

/** An answer is often asked for when it settles so many of the standard questions. */
const OFTEN = 2;
/**
 * How much a message counts. Real chat has far more messages that want no reply than model-written chat has, and the
 * encoder was trained on the model-written questions, which makes search too sure of them.
 */
const WEIGHTS = { real: 8, writtenSilent: 1.5, writtenQuestion: 0.3 };
const LIMITS = { min: -Infinity, max: Infinity, shrinkage: 0.4 };

function oftenAskedIn(messages: Question[]): Set<string> {
  const counts = new Map<string, number>();
  for (const { label, answers = [] } of messages) if (label === "faq") tally(counts, answers, 1);
  return new Set([...counts].flatMap(([id, count]) => (count >= OFTEN ? id : [])));
}

/** What the reply gate has to go on for each message of the labelled chat that it might answer. */
export async function gateSamples({ builtIn }: TrainingLibraries, real: Question[]): Promise<Sample[]> {
  const written = FITTING_CHAT.map(readQuestions);
  const samples = await mapInTurn([...written, real], async (chat) => {
    // Counted on the other files, or every right answer would look often asked for by its own questions.
    const often = oftenAskedIn(written.filter((other) => other !== chat).flat());
    return (
      await offersIn(
        chat.filter(({ label }) => label),
        builtIn,
      )
    ).map(({ message, match, right }): Sample => {
      const features = {
        ...gateFeaturesOf({ text: message.text, isPost: false }, match),
        oftenAsked: Number(often.has(match.answer.id)),
      };
      const weight =
        chat === real ? WEIGHTS.real : WEIGHTS[message.label === "silent" ? "writtenSilent" : "writtenQuestion"];
      return { rows: [Float64Array.from(GATE_FEATURES, (name) => features[name])], right: [right], weight };
    });
  });
  return samples.flat();
}

/** The content of the reply gate's file. */
export function fitGate(samples: Sample[]): object {
  const weights = fit(
    samples,
    GATE_FEATURES.map(() => LIMITS),
  );
  return {
    weights: Object.fromEntries(GATE_FEATURES.map((name, at) => [name, Number(weights[at]?.toFixed(2))])),
    oftenAsked: [...oftenAskedIn(FITTING_CHAT.flatMap(readQuestions))].sort(),
  };
}
