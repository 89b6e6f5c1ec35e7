import { MAX_TITLE_LENGTH } from "../../answers/answer.ts";
import { restoreAtSigns } from "../../clojure/repair-derefs.ts";
import { shorten } from "../../text/shorten.ts";
import { voiceOf } from "./cues.ts";
import { sentencesOf, subjectWords } from "./english.ts";
import type { PagePiece } from "./lines.ts";

/** A sentence with fewer subject words than this is generic, like "What am I doing wrong?", and fits any thread. */
const SPECIFIC_WORDS = 3;

/** More words than this make a sentence no better as a title. */
const AMPLE_WORDS = 5;

/** A longer sentence is truncated, because as a phrasing it would match too many questions. */
const MAX_SENTENCE_LENGTH = 300;

/** A question's first sentence states its subject more often than a later one. */
const POSITION_COST = 0.3;

/** Matches a sentence that continues an earlier sentence or refers to code, and so says little by itself. */
const LEANS_ON_CONTEXT = /^(?:\p{Ll}|(?:But|And|So|However|Also)\b)|\b(?:this|these|above|below|following)\b/u;

/** The penalty for a sentence that matches `LEANS_ON_CONTEXT`, and also for one that is too long for a title. */
const FAULT_COST = 1.5;

const MAX_OTHER_PHRASINGS = 2;

/** Forms that any code has, so that they say nothing about a question. */
const SCAFFOLDING = new Set(["def", "defn", "let", "fn", "ns", "require", "println", "do", "if"]);

function isSpecific(sentence: string): boolean {
  return subjectWords(sentence).length >= SPECIFIC_WORDS;
}

function merit(text: string, position: number): number {
  const { opens, asks } = voiceOf({ kind: "prose", text, line: 0 });
  const isAsking = opens > 0 || asks > 0;
  const words = Math.min(subjectWords(text).length, AMPLE_WORDS);
  const form = (isAsking ? 2 : 0) + (text.endsWith("?") && isSpecific(text) ? 1 : 0) + (position === 0 ? 1 : 0);
  const faults = Number(LEANS_ON_CONTEXT.test(text)) + Number(text.length > MAX_TITLE_LENGTH);
  return words + form - faults * FAULT_COST - position * POSITION_COST;
}

function calledNames(question: PagePiece[]): string[] {
  const code = question.filter((piece) => piece.kind === "code").map((piece) => piece.text);
  const names = code.join("\n").match(/(?<=\()[a-z][\w./*+!?<>=-]{0,40}/g) ?? [];
  return [...new Set(names)].filter((name) => !SCAFFOLDING.has(name)).slice(0, SPECIFIC_WORDS);
}

/** For a thread without a title: the sentences that best say what is asked, the best first. */
export function phrasingsOf(question: PagePiece[]): [string, ...string[]] {
  const [best, ...others] = question
    .filter((piece) => piece.kind === "prose")
    .flatMap((piece) => sentencesOf(restoreAtSigns(piece.text)))
    .map((sentence) => shorten(sentence, MAX_SENTENCE_LENGTH))
    .map((text, position) => ({ text, merit: merit(text, position) }))
    .sort((a, b) => b.merit - a.merit)
    .map(({ text }) => text.replace(/(?<=\S) ?[:,.]$/, ""));
  if (best === undefined) return [shorten(restoreAtSigns(question[0]?.text ?? ""), MAX_SENTENCE_LENGTH)];
  const names = isSpecific(best) ? [] : calledNames(question).map((name) => `\`${name}\``);
  const asks = others.filter((text) => text.endsWith("?") && isSpecific(text)).slice(0, MAX_OTHER_PHRASINGS);
  return [names.length > 0 ? `${best} (${names.join(", ")})` : best, ...asks];
}
