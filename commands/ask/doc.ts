// Replies with a var's documentation when a question only names that var.
import type { Answer } from "../../src/answers/answer.ts";
import { namesAskedAbout } from "../../src/clojure/typed.ts";
import { lookUp, type Var } from "../../src/clojure/vars.ts";
import type { Context } from "../../src/core/context.ts";
import { escapeLine } from "../../src/markdown/escape.ts";
import { fence } from "../../src/markdown/fences.ts";
import { type DocEntry, entryFor, subjectOf } from "../doc/entry.ts";
import { callsOf } from "../doc/reply.ts";
import { placeIn } from "../doc/uses.ts";

function isAbout(answer: Answer, known: Var, question: string, { library }: Context): boolean {
  const phrasings = [answer.title, ...answer.asks, ...(library.curations.get(answer.id)?.taught ?? [])];
  return (
    placeIn(answer, subjectOf(known)) >= 0 ||
    phrasings.some((phrasing) => phrasing.toLowerCase() === question.trim().toLowerCase())
  );
}

/** The entry of the var that a question names, unless search is `sure` of an answer that is about that var. */
export async function entryInstead(
  question: string,
  sure: Answer | undefined,
  context: Context,
): Promise<DocEntry | undefined> {
  const name = namesAskedAbout(question).find(lookUp);
  const known = name && lookUp(name);
  if (!known) return undefined;
  // A plain word such as `testing` or `thread` means the topic more often than the var of that name outside core.
  const isTopic = known.namespace !== "clojure.core" && /^[a-z]+$/.test(name);
  return sure && (isTopic || isAbout(sure, known, question, context)) ? undefined : entryFor([name], context);
}

/** Converts a doc entry to an answer, so that the JSON output always has the shown result as its first match. */
export function asAnswer(entry: DocEntry): Answer {
  const words = (entry.doc ?? "").split("\n").map(escapeLine).join("\n");
  const body = [callsOf(entry) && fence(callsOf(entry), "clojure"), words, entry.url].filter(Boolean).join("\n\n");
  const text = { title: `\`${entry.name}\``, body, asks: [], symbols: [entry.name], errors: [], see: [] };
  return { ...text, id: `doc:${entry.name}`, source: "doc" };
}
