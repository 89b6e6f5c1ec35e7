import { UserError } from "../../errors.ts";
import { MAX_DUMP_QUESTIONS, pastLimit } from "../limits.ts";
import { hasTag, isBetter, type QuestionThread, tagsIn } from "./thread.ts";

/** A row of the Posts table, by the names of its columns. */
export type PostRow = (column: string) => string | undefined;

const QUESTION = "1";
const ANSWER = "2";

/** Gathers threads from the rows of the Posts table, keeping only the chosen questions and one answer for each. */
export class Posts {
  readonly threads = new Map<string, QuestionThread & { acceptedId?: string }>();
  /** True when an answer may have come before its question, so the caller must pass the rows to `addAnswer` again. */
  needsSecondPass = false;
  readonly #awaited = new Set<number>();
  #highestQuestion = 0;
  readonly #file: string;
  readonly #site: string;
  readonly #tag: string | undefined;

  constructor(file: string, site: string, tag: string | undefined) {
    this.#file = file;
    this.#site = site;
    this.#tag = tag;
  }

  add(row: PostRow, line: number): void {
    if (row("PostTypeId") === QUESTION) this.#addQuestion(row, line);
    else this.addAnswer(row);
  }

  addAnswer(row: PostRow): void {
    if (row("PostTypeId") !== ANSWER || row("DeletionDate")) return;
    const parent = row("ParentId") ?? "";
    const thread = this.threads.get(parent);
    if (!thread) {
      // An answer can come before its question, because merging two questions moves old answers under the newer
      // question.
      if (Number(parent) > this.#highestQuestion) this.#awaited.add(Number(parent));
      return;
    }
    const post = {
      id: row("Id"),
      html: row("Body") ?? "",
      score: Number(row("Score")) || 0,
      isAccepted: row("Id") === thread.acceptedId,
      author: row("OwnerDisplayName"),
      authorId: row("OwnerUserId"),
      licence: row("ContentLicense"),
    };
    if (post.html.trim() && isBetter(post, thread.answer)) thread.answer = detached(post);
  }

  #addQuestion(row: PostRow, line: number): void {
    const id = row("Id") ?? "";
    const isLate = this.#awaited.delete(Number(id)) || Number(id) < this.#highestQuestion;
    this.#highestQuestion = Math.max(this.#highestQuestion, Number(id) || 0);
    const tags = tagsIn(row("Tags") ?? "");
    if (!hasTag(tags, this.#tag) || row("DeletionDate") || this.threads.has(id)) return;
    const where = `${this.#file}:${line}`;
    if (this.threads.size === MAX_DUMP_QUESTIONS) {
      throw new UserError(
        `${where}: ${pastLimit("the file", MAX_DUMP_QUESTIONS, "questions")}; choose some with --tag`,
      );
    }
    this.needsSecondPass ||= isLate;
    const thread = detached({
      where,
      site: this.#site,
      id,
      title: row("Title") ?? "",
      tags,
      acceptedId: row("AcceptedAnswerId"),
    });
    this.threads.set(thread.id, thread);
  }
}

/**
 * Returns a deep copy. V8 keeps a whole chunk of the file in memory for a string sliced from it, but not for a copy.
 */
export function detached<Value>(value: Value): Value {
  return structuredClone(value);
}
