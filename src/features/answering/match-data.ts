import type { Match } from "../../search/ranker/ranker.ts";

/** A match as the JSON output has it. */
export function matchData({ answer, confidence }: Pick<Match, "answer" | "confidence">): object {
  const { id, title, body, source, credit } = answer;
  return { id, title, body, confidence: Math.round(confidence * 1000) / 1000, source, ...credit, member: undefined };
}
