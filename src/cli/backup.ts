import { existsSync, renameSync, rmSync } from "node:fs";
import { readEnvironment, readSettings } from "../app/settings.ts";
import { messageOf, UserError } from "../errors.ts";
import { copySqlite } from "../store/sqlite.ts";
import { isPostgres } from "../store/store.ts";

/**
 * `cljbot backup` writes one consistent copy, which gets its final name only once it is complete. It runs no
 * migrations, so that a new release can back up what the old one wrote.
 */
export async function backup(file: string): Promise<void> {
  const { database } = readSettings(readEnvironment());
  if (isPostgres(database)) throw new UserError("CLJBOT_DATABASE is PostgreSQL. Back it up with pg_dump.");
  if (!existsSync(database)) throw new UserError(`There is no database at ${database}. Check CLJBOT_DATABASE.`);
  if (existsSync(file)) throw new UserError(`${file} exists already. Give a new name.`);
  const partial = `${file}.${process.pid}.partial`;
  try {
    copySqlite(database, partial);
    renameSync(partial, file);
  } catch (error) {
    if (existsSync(partial)) rmSync(partial);
    throw new UserError(`${database} could not be copied to ${file} (${messageOf(error)}).`);
  }
  console.log(`Backed up to ${file}.`);
}
