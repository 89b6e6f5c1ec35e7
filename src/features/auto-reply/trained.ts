import { readFileSync } from "node:fs";
import { TRAINED_FILES } from "../../search/meaning/trained.ts";

interface TrainedGate {
  /** By the feature's name. */
  weights: Partial<Record<string, number>>;
  /** The ids of the built-in answers that the project's labelled chat asks for more than once. */
  oftenAsked: ReadonlySet<string>;
}

let trained: TrainedGate | undefined;

/** What training wrote for the reply gate. It is read on first use, so that other commands start without it. */
export function trainedGate(): TrainedGate {
  if (!trained) {
    const { weights, oftenAsked } = JSON.parse(readFileSync(TRAINED_FILES.gate, "utf8"));
    trained = { weights, oftenAsked: new Set(oftenAsked) };
  }
  return trained;
}
