// What `find` adds to the reply to a question that holds an example.

import type { Answer } from "../../src/answers/answer.ts";
import { within } from "../../src/async/within.ts";
import type { Example } from "../../src/clojure/example.ts";
import { exampleIn } from "../../src/clojure/example-in-question.ts";
import type { Context } from "../../src/core/context.ts";
import type { Reply } from "../../src/core/reply.ts";
import type { ButtonState } from "../../src/features/answering/button-state.ts";
import { answerMenu, ownerButtons } from "../../src/features/answering/reply.ts";
import { paragraph, titleSpans } from "../../src/markdown/document.ts";
import type { FoundCall } from "../../src/sandbox/job.ts";
import { CAVEAT, callBlocks } from "../find/reply.ts";

/** This timeout covers starting the sandbox and one search. After it, only the text search answers the question. */
const PATIENCE_MS = 5000;
/** Few calls are shown, because the answer below them needs room too. */
const MAX_CALLS = 3;

export interface Calls {
  example: Example;
  found: FoundCall[];
}

interface CallsFrame {
  state: ButtonState;
  isPrivate: boolean;
  answers: Answer[];
}

/**
 * Returns the calls that fit the question's example. Returns undefined when there is no example, no call fits, or the
 * sandbox is switched off, busy or broken.
 */
export async function callsFor(question: string, context: Context): Promise<Calls | undefined> {
  const example = exampleIn(question);
  if (!example) return undefined;
  const search = context.evaluator.findIfPossible(example, context);
  const all = await (context.platform.audience === "operator" ? search : within(PATIENCE_MS, search, []));
  const found = all.slice(0, MAX_CALLS);
  return found.length > 0 ? { example, found } : undefined;
}

/** The calls above the answer, or in its place where the two do not fit one message. */
export function withCalls(
  { example, found }: Calls,
  frame: CallsFrame,
  answer: Reply | undefined,
  context: Context,
): Reply {
  const { state, isPrivate, answers } = frame;
  const calls = callBlocks(example, found);
  if (answer) {
    const heading = titleSpans(answer.title ?? "").map((span) => ({ ...span, bold: true }));
    const both = { ...answer, title: undefined, body: [...calls, paragraph(...heading), ...answer.body] };
    if (context.platform.fits(both)) return both;
  }
  return {
    body: calls,
    footer: CAVEAT,
    private: isPrivate,
    to: isPrivate ? undefined : state.to,
    menu: answerMenu("Answers that may fit", answers, state),
    buttons: ownerButtons(state, isPrivate, context),
  };
}
