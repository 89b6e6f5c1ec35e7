import { readdir, rm } from "node:fs/promises";
import { basename, join } from "node:path";
import { digestOf } from "../digest.ts";

export const IMPORTS_INDEX = "imports.index";

/** The folder for one database's indexes and vectors. All are derived from the database, and are safe to delete. */
export class CacheFolder {
  readonly #path: string;
  readonly #onFault: (error: unknown) => void;
  #hasFailed = false;

  /** `onFault` is called the first time that the folder cannot be written. */
  constructor(cache: string, database: string, onFault: (error: unknown) => void = () => {}) {
    this.#path = join(cache, "libraries", digestOf(database));
    this.#onFault = onFault;
  }

  pathOf(community: string, name: string): string {
    return join(this.#path, digestOf(community), name);
  }

  /** Waits for a write to the cache, and never rejects, because the cache only saves time at the next start. */
  async attempt(write: Promise<unknown>): Promise<void> {
    await write.catch((error: unknown) => {
      if (!this.#hasFailed) this.#onFault(error);
      this.#hasFailed = true;
    });
  }

  /** Deletes everything that was derived from one community's data. */
  erase(community: string): Promise<void> {
    return rm(this.pathOf(community, ""), { recursive: true, force: true });
  }

  /**
   * Deletes every saved index, because each contains its answers' text and credits. The vectors are kept, because they
   * contain neither and are slow to make.
   */
  async eraseIndexes(): Promise<void> {
    // An interrupted write leaves a temporary file, whose name starts the same.
    for (const name of await readdir(this.#path, { recursive: true }).catch(() => []))
      if (basename(name).startsWith(IMPORTS_INDEX)) await rm(join(this.#path, name), { force: true });
  }
}
