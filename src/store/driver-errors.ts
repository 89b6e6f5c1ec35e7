import type { Dialect, KyselyConfig } from "kysely";
import { codeOf } from "../errors.ts";

/** Error codes for a statement that we got wrong (its syntax, its values or a constraint), as opposed to an outage. */
const OUR_MISTAKE = /^(SQLITE_(ERROR|CONSTRAINT\w*|MISMATCH|RANGE)|2[23]...|42(?!501)...)$/;

/**
 * The errors that the driver threw. PostgreSQL's client reports a lost connection as a plain `Error`, so only an
 * error's origin identifies an outage.
 */
const fromDriver = new WeakSet<object>();

function note(error: unknown): void {
  if (error instanceof Object) fromDriver.add(error);
}

/** Returns Kysely settings that record the driver's errors, so that `isOutage` can tell them from other errors. */
export function notingDriverErrors(dialect: Dialect): KyselyConfig {
  const driver = dialect.createDriver();
  const noting =
    <A extends unknown[], R>(method: (...args: A) => Promise<R>) =>
    (...args: A): Promise<R> =>
      method.apply(driver, args).catch((error: unknown) => {
        note(error);
        throw error;
      });
  driver.acquireConnection = noting(driver.acquireConnection);
  driver.beginTransaction = noting(driver.beginTransaction);
  dialect.createDriver = () => driver;
  return { dialect, log: (event) => (event.level === "error" ? note(event.error) : undefined) };
}

/** Whether the database could not be reached or written, as opposed to a programming error. */
export function isOutage(error: unknown): boolean {
  // SQLite's driver throws a TypeError or a RangeError for a value that it cannot bind.
  const isMistake =
    error instanceof TypeError || error instanceof RangeError || OUR_MISTAKE.test(String(codeOf(error)));
  return error instanceof Object && fromDriver.has(error) && !isMistake;
}
