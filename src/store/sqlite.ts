import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Sqlite from "better-sqlite3";
import { type Dialect, SqliteAdapter, SqliteDialect, SqliteDriver } from "kysely";
import { codeOf, messageOf } from "../errors.ts";

/** SQLite waits for a lock by blocking the thread, so it gets only a moment, and longer waits are spent asleep. */
const BLOCKING_WAIT_MS = 20;
/** Longer than a large import holds the write lock. */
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

  /** Takes the write lock at once. A transaction that asks for it after reading cannot wait for it. */
  override async beginTransaction(): Promise<void> {
    await whenUnlocked(() => this.#database.exec("begin immediate"));
  }

  /** On a full disk SQLite has rolled back already, and a second try would hide the cause. */
  override async rollbackTransaction(): Promise<void> {
    if (this.#database.inTransaction) this.#database.exec("rollback");
  }
}

/** SQLite can roll a schema change back, though Kysely does not assume so. A killed migration then leaves nothing. */
class Adapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

function open(file: string, options: Sqlite.Options): Sqlite.Database {
  try {
    return new Sqlite(file, options);
  } catch (error) {
    // npm 12 skips install scripts that were not allowed, and a binary fits one major version of Node.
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
