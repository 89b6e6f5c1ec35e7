import { termsOf, tokenize } from "../search/analysis/tokenize.ts";
import { addNote } from "../store/reviews.ts";
import type { Db } from "../store/schema.ts";
import { countQuestion, UNANSWERED } from "../store/usage.ts";
import { shorten } from "../text/shorten.ts";
import { digestOf } from "./digest.ts";
import { MAX_PHRASING_LENGTH } from "./editing/validation.ts";

export function questionTerms(question: string): Set<string> {
  return new Set(tokenize(question).flatMap(termsOf));
}

/** Equal for questions that differ only in stop words, endings and order. */
export function questionId(question: string): string {
  return digestOf([...questionTerms(question)].sort());
}

/** A question as it may be kept: short, and naming no member. */
export function keptText(question: string): string {
  return shorten(question.replace(/<@[!&]?\w+>/g, "@someone"), MAX_PHRASING_LENGTH);
}

/** Counts a question. Its text is kept only when there was no answer to it. */
export async function recordQuestion(
  db: Db,
  community: string,
  question: string,
  answerId: string | undefined,
): Promise<void> {
  await countQuestion(db, community, answerId ?? UNANSWERED);
  if (answerId !== undefined) return;
  const text = keptText(question);
  if (questionTerms(text).size > 0) await addNote(db, community, questionId(text), { kind: "question", text });
}
