import { type Block, paragraph } from "../../src/markdown/document.ts";
import { FEATURE_NAMES, FEATURES } from "../../src/search/ranker/features.ts";
import type { Match } from "../../src/search/ranker/ranker.ts";

/** A part of the score below this would be shown as 0. */
const SMALLEST_PART = 0.05;

interface ScorePart {
  feature: string;
  points: number;
  why: string;
}

/** What a match's score is made of, the largest part first. */
function partsOf({ features, weights }: Match): ScorePart[] {
  return FEATURE_NAMES.map((name) => ({ feature: name, points: features[name] * weights[name], why: FEATURES[name] }))
    .filter(({ points }) => Math.abs(points) >= SMALLEST_PART)
    .sort((a, b) => b.points - a.points)
    .map((part) => ({ ...part, points: Number(part.points.toFixed(2)) }));
}

/** Why each match ranked where it did: for people, and for `--json`. */
export function explanation(matches: Match[]): { body: Block[]; data: object[] } {
  const body = matches.flatMap((match, at): Block[] => {
    const { answer, score, confidence } = match;
    const heading = `${at + 1}. ${answer.id}: score ${score.toFixed(1)}, confidence ${confidence.toFixed(2)}`;
    const lines = partsOf(match).map(({ points, why }) => `${points.toFixed(1).padStart(5)}  ${why}`);
    return [paragraph({ text: heading, bold: true }), { kind: "code", language: "text", text: lines.join("\n") }];
  });
  return {
    body: [paragraph({ text: 'Why, against a score of 0 for "none of these":' }), ...body],
    data: matches.map((match) => ({
      id: match.answer.id,
      score: Number(match.score.toFixed(2)),
      parts: partsOf(match),
    })),
  };
}
