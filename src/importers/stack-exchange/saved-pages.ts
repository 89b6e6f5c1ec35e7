import { mkdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { unreadable } from "../../errors.ts";
import { idFrom } from "../ids.ts";

/** Saved pages expire after a week, when votes have moved questions between pages. The API's quota resets in a day. */
const MAX_AGE_MS = 7 * 24 * 60 * 60 * 1000;

const PAGE = z.object({ items: z.array(z.looseObject({ question_id: z.number() })), hasMore: z.boolean() });

export type Page = z.infer<typeof PAGE>;

/** Keeps the pages of an unfinished fetch on disk, so that the next fetch need not spend its quota on them again. */
export class SavedPages {
  readonly #folder: string;

  /**
   * `query` identifies the fetch's parameters, so that a fetch with different parameters does not reuse these pages.
   */
  constructor(resumeFolder: string, query: string) {
    this.#folder = join(resumeFolder, idFrom("stackoverflow", query));
  }

  /** Returns a saved page, or undefined if the page is missing, stale or half written and must be fetched again. */
  async load(number: number): Promise<Page | undefined> {
    const path = join(this.#folder, `${number}.json`);
    try {
      if (Date.now() - (await stat(path)).mtimeMs > MAX_AGE_MS) return undefined;
      return PAGE.parse(JSON.parse(await readFile(path, "utf8")));
    } catch {
      return undefined;
    }
  }

  async save(number: number, page: Page): Promise<void> {
    try {
      await mkdir(this.#folder, { recursive: true });
      await writeFile(join(this.#folder, `${number}.json`), JSON.stringify(page));
    } catch (error) {
      throw unreadable(this.#folder, error);
    }
  }

  clear(): Promise<void> {
    return rm(this.#folder, { recursive: true, force: true });
  }
}
