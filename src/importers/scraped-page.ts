import { restoreAtSigns } from "../clojure/repair-derefs.ts";
import { idFrom, idOfTitle } from "./ids.ts";
import type { Input } from "./input.ts";
import { found, type ImportItem, type ReadAnswer } from "./item.ts";
import { piecesIn } from "./pages/lines.ts";
import { markdownOf } from "./pages/markdown.ts";
import { type PageThread, RELATED, splitPage } from "./pages/split.ts";
import { phrasingsOf } from "./pages/title.ts";

/** Enough of a thread's start to tell it from any other, and little enough to survive a wrong guess at its end. */
const OPENING_LENGTH = 120;

/** Plain text is a page when it lists related threads, or when it talks about code that it shows. */
export function isScrapedPage(text: string): boolean {
  const pieces = piecesIn(text.split("\n"), 1);
  const hasCode = pieces.some((piece) => piece.kind === "code" && /\([a-z+*<>=.-]\S{0,80}\s/.test(piece.text));
  return pieces.some((piece) => piece.kind === "prose") && (hasCode || RELATED.test(text));
}

/** The answers come first, as a reply shows a long body from its start. */
function bodyOf({ question, answers }: PageThread): string {
  const both = question.length > 0 && answers.length > 0;
  return [markdownOf(answers), both && "**The question**", markdownOf(question)].filter(Boolean).join("\n\n");
}

function copyOf(thread: PageThread, input: Input): ImportItem {
  const [title, ...asks] = thread.title ? [restoreAtSigns(thread.title)] : phrasingsOf(thread.question);
  const text = [...thread.question, ...thread.answers].map((piece) => piece.text).join("");
  const opening = text.replace(/\s+/g, "").slice(0, OPENING_LENGTH);
  const guessed = thread.guessed || thread.answers.length === 0;
  // A sentence from inside a question can stand in another question too.
  const id = thread.title || text.startsWith(title) ? idOfTitle(title) : idFrom(title, opening);
  const draft = { id, title, asks, body: bodyOf(thread), source: input.label, ...(guessed && { guessed }) };
  const item = found(`${input.name}:${thread.line}`, draft);
  return "answer" in item ? { ...item, copy: { opening, rank: (guessed ? 0 : 2) + (thread.title ? 1 : 0) } } : item;
}

export function readScrapedPage(text: string, input: Input): ImportItem[] {
  return splitPage(text).map((thread) => copyOf(thread, input));
}

/** Pages repeat each other's threads, and one often marks the bounds that another lacks. Each copy becomes the best. */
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
