import { type Answer, type Credit, MAX_TITLE_LENGTH, MODERATORS } from "../answers/answer.ts";
import { UserError } from "../errors.ts";
import { shorten } from "../text/shorten.ts";
import { MAX_IMPORTED_BODY_LENGTH, MAX_NESTING, MAX_QUESTION_LENGTH, pastLimit, TOO_DEEP } from "./limits.ts";
import { oneLine } from "./one-line.ts";

/** One appearance of a scraped thread, of which other pages may have a better one. */
export interface Copy {
  /** Equal for the copies of one thread. */
  opening: string;
  /** The highest stands for all. */
  rank: number;
}

/** An answer, or a row that was skipped. `where` is a file and line, or a link. */
export type ImportItem = ReadAnswer | Skipped;
export type ReadAnswer = { where: string; answer: Answer; copy?: Copy };
export type Skipped = { where: string; reason: string };

export type PartialAnswer = Pick<Answer, "id" | "title" | "body" | "source"> & Partial<Answer>;

const DEEP_MARKDOWN = new RegExp(`^(?: {0,3}(?:>|[-*+] |\\d{1,9}[.)] )){${MAX_NESTING + 1}}`, "m");

/** Refuses a body that is too long or too deep to be parsed safely. */
export function checkBody(where: string, body: string): void {
  if (body.length > MAX_IMPORTED_BODY_LENGTH) {
    throw new UserError(`${where}: ${pastLimit("this answer", MAX_IMPORTED_BODY_LENGTH, "characters")}`);
  }
  if (DEEP_MARKDOWN.test(body)) throw new UserError(`${where}: ${TOO_DEEP}`);
}

/** The checks that an answer passes whatever its format. */
export function found(where: string, draft: PartialAnswer): ImportItem {
  const question = oneLine(draft.title);
  checkBody(where, draft.body);
  if (question.length > MAX_QUESTION_LENGTH) {
    throw new UserError(`${where}: ${pastLimit("this question", MAX_QUESTION_LENGTH, "characters")}`);
  }
  if (question === "") return { where, reason: "it has no question" };
  // Moderators may save a title alone, and their export has to come back whole.
  if (draft.body.trim() === "" && draft.source !== MODERATORS)
    return { where, reason: `"${shorten(question, 60)}" has no answer` };

  const { asks = [], symbols = [], errors = [], see = [] } = draft;
  const title = shorten(question, MAX_TITLE_LENGTH);
  return {
    where,
    answer: { ...draft, title, asks: title === question ? asks : [question, ...asks], symbols, errors, see },
  };
}

/** A credit with only the parts that are known, and none at all when none is. */
export function credited(credit: Credit): Pick<Answer, "credit"> {
  const known = Object.entries(credit)
    .map(([part, value]) => [part, oneLine(value ?? "")])
    .filter(([, value]) => value);
  return known.length > 0 ? { credit: Object.fromEntries(known) } : {};
}
