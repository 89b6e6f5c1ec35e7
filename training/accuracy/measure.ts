import type { Answer } from "../../src/answers/answer.ts";
import type { Outcome } from "../../src/search/search.ts";
import { mapInTurn } from "../in-turn.ts";
import { isAnswerable, isRight, type Question } from "../questions.ts";

export interface Ranking {
  outcome: Outcome;
  matches: { answer: Answer; confidence: number }[];
}

/** So many out of so many. */
export type Share = [count: number, total: number];

export interface Accuracy {
  first: Share;
  inThree: Share;
  /** Of the confident answers, whether or not the question has one. */
  whenConfident: Share;
  /** Of all the questions, those that got a confident and right answer. */
  helped: Share;
  /** Questions with no answer in the library that got a confident one. */
  overreach: Share;
  /** For each bar: how often the best match was right when its confidence reached the bar. */
  bands: { from: number; right: Share }[];
  misses: { question: Question; found: Ranking }[];
}

const BANDS = [0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3];

function share<T>(items: T[], test: (item: T) => boolean): Share {
  return [items.filter(test).length, items.length];
}

export async function measure(questions: Question[], search: (text: string) => Promise<Ranking>): Promise<Accuracy> {
  const trials = await mapInTurn(questions, async (question) => {
    const found = await search(question.text);
    const rank = found.matches.findIndex(({ answer }) => isRight(question, answer));
    return { question, found, rank, confident: found.outcome === "answer", answerable: isAnswerable(question) };
  });
  const answerable = trials.filter((it) => it.answerable);
  return {
    first: share(answerable, ({ rank }) => rank === 0),
    inThree: share(answerable, ({ rank }) => rank >= 0 && rank < 3),
    whenConfident: share(
      trials.filter((it) => it.confident),
      ({ rank }) => rank === 0,
    ),
    helped: share(trials, ({ confident, rank }) => confident && rank === 0),
    overreach: share(
      trials.filter((it) => !it.answerable),
      (it) => it.confident,
    ),
    bands: BANDS.map((from) => ({
      from,
      right: share(
        trials.filter(({ found }) => (found.matches[0]?.confidence ?? 0) >= from),
        ({ rank }) => rank === 0,
      ),
    })),
    misses: trials.filter((it) => (it.answerable ? it.rank !== 0 : it.confident)),
  };
}

export function percent([count, total]: Share): string {
  return total === 0 ? "none" : `${Math.round((100 * count) / total)}% (${count}/${total})`;
}
