import { mkdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { unreadable } from "../../errors.ts";
import { idFrom } from "../ids.ts";

/** A quota comes back after a day. After a week, votes have moved questions between pages. */
const MAX_AGE_MS = 7 * 24 * 60 * 60 * 1000;

const PAGE = z.object({ items: z.array(z.looseObject({ question_id: z.number() })), hasMore: z.boolean() });

export type Page = z.infer<typeof PAGE>;

/** The pages of a fetch that has not finished, so that the next one need not spend its quota on them again. */
export class SavedPages {
  readonly #folder: string;

  /** `query` holds whatever makes one fetch's pages useless to another. */
  constructor(resumeFolder: string, query: string) {
    this.#folder = join(resumeFolder, idFrom("stackoverflow", query));
  }

  /** A page that is missing, stale or half written is simply fetched again. */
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
