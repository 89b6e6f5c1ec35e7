import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Sqlite from "better-sqlite3";
import { type Dialect, SqliteAdapter, SqliteDialect, SqliteDriver } from "kysely";
import { codeOf, messageOf } from "../errors.ts";

/**
 * SQLite blocks the thread while it waits for a lock, so its wait is short, and `whenUnlocked` sleeps between retries.
 */
const BLOCKING_WAIT_MS = 20;
/** The total time to wait for a lock, which is longer than a large import holds the write lock. */
const PATIENCE_MS = 60_000;

export async function whenUnlocked<T>(attempt: () => T | Promise<T>): Promise<T> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(BLOCKING_WAIT_MS * (1 + Math.random()))) {
    try {
      return await attempt();
    } catch (error) {
      if (!String(codeOf(error)).startsWith("SQLITE_BUSY") || Date.now() > deadline) throw error;
    }
  }
}

class Driver extends SqliteDriver {
  readonly #database: Sqlite.Database;

  constructor(database: Sqlite.Database) {
    super({ database });
    this.#database = database;
  }

  /**
   * Takes the write lock at once, because SQLite will not wait for that lock in a transaction that has already read.
   */
  override async beginTransaction(): Promise<void> {
    await whenUnlocked(() => this.#database.exec("begin immediate"));
  }

  /** On a full disk SQLite has already rolled back, and the error from a second rollback would hide the cause. */
  override async rollbackTransaction(): Promise<void> {
    if (this.#database.inTransaction) this.#database.exec("rollback");
  }
}

/** Tells Kysely that SQLite can roll back schema changes, so that a killed migration leaves no partial changes. */
class Adapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

function open(file: string, options: Sqlite.Options): Sqlite.Database {
  try {
    return new Sqlite(file, options);
  } catch (error) {
    // The binary can be missing, as npm 12 skips install scripts unless allowed, or built for another major Node
    // version.
    if (codeOf(error) !== "ERR_DLOPEN_FAILED" && !messageOf(error).includes("bindings file")) throw error;
    throw new Error(
      `better-sqlite3 is not built for Node ${process.version}: install cljbot again, and allow that package's install script`,
    );
  }
}

/** Copies the database as it is at one moment, whichever version wrote it, while others go on writing. */
export function copySqlite(file: string, copy: string): void {
  const database = open(file, { fileMustExist: true, timeout: PATIENCE_MS });
  try {
    database.pragma("synchronous = full");
    database.prepare("vacuum into ?").run(copy);
  } finally {
    database.close();
  }
}

export function sqliteDialect(file: string): Dialect {
  mkdirSync(dirname(file), { recursive: true });
  const database = open(file, { timeout: BLOCKING_WAIT_MS });
  return Object.assign(new SqliteDialect({ database }), {
    createDriver: () => new Driver(database),
    createAdapter: () => new Adapter(),
  });
}
