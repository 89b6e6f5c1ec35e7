import { restoreAtSigns } from "../clojure/repair-derefs.ts";
import { idFrom, idOfTitle } from "./ids.ts";
import type { Input } from "./input.ts";
import { found, type ImportItem, type ReadAnswer } from "./item.ts";
import { piecesIn } from "./pages/lines.ts";
import { markdownOf } from "./pages/markdown.ts";
import { type PageThread, RELATED, splitPage } from "./pages/split.ts";
import { phrasingsOf } from "./pages/title.ts";

/**
 * How many opening characters identify a thread: enough to be unique, and few enough to survive a wrongly guessed end.
 */
const OPENING_LENGTH = 120;

/** Whether plain text is a scraped page: it has prose, and either Clojure code or a list of related threads. */
export function isScrapedPage(text: string): boolean {
  const pieces = piecesIn(text.split("\n"), 1);
  const hasCode = pieces.some((piece) => piece.kind === "code" && /\([a-z+*<>=.-]\S{0,80}\s/.test(piece.text));
  return pieces.some((piece) => piece.kind === "prose") && (hasCode || RELATED.test(text));
}

/** Returns a thread as Markdown. The answers come first, because a reply shows only the start of a long body. */
function bodyOf({ question, answers }: PageThread): string {
  const both = question.length > 0 && answers.length > 0;
  return [markdownOf(answers), both && "**The question**", markdownOf(question)].filter(Boolean).join("\n\n");
}

function copyOf(thread: PageThread, input: Input): ImportItem {
  const [title, ...asks] = thread.title ? [restoreAtSigns(thread.title)] : phrasingsOf(thread.question);
  const text = [...thread.question, ...thread.answers].map((piece) => piece.text).join("");
  const opening = text.replace(/\s+/g, "").slice(0, OPENING_LENGTH);
  const guessed = thread.guessed || thread.answers.length === 0;
  // A title taken from the middle of a question may occur in another question too, so its id also hashes the opening.
  const id = thread.title || text.startsWith(title) ? idOfTitle(title) : idFrom(title, opening);
  const draft = { id, title, asks, body: bodyOf(thread), source: input.label, ...(guessed && { guessed }) };
  const item = found(`${input.name}:${thread.line}`, draft);
  return "answer" in item ? { ...item, copy: { opening, rank: (guessed ? 0 : 2) + (thread.title ? 1 : 0) } } : item;
}

export function readScrapedPage(text: string, input: Input): ImportItem[] {
  return splitPage(text).map((thread) => copyOf(thread, input));
}

/**
 * Replaces every copy of a thread with its best copy. Pages repeat each other's threads, and one page often marks
 * boundaries that another page lacks.
 */
export function useBestCopies(items: ReadAnswer[]): void {
  const best = new Map<string, ReadAnswer>();
  for (const item of items) {
    const { copy } = item;
    if (copy && copy.rank > (best.get(copy.opening)?.copy?.rank ?? -1)) best.set(copy.opening, item);
  }
  const ids = new Set<string>();
  for (const [opening, { answer }] of best) {
    // Two people can give their questions the same title.
    if (ids.has(answer.id)) answer.id = idFrom(answer.title, `${answer.id}\n${opening}`);
    ids.add(answer.id);
  }
  for (const item of items) item.answer = (item.copy && best.get(item.copy.opening)?.answer) ?? item.answer;
}
