import { sql } from "kysely";
import { expect, test } from "vitest";
import { BackgroundTasks } from "../../src/core/background-tasks.ts";
import { DatabaseUnavailable } from "../../src/store/errors.ts";
import { describeDatabases, describePostgres, fragile, freshPostgres } from "../support/databases.ts";
import { storeAt } from "../support/process.ts";
import { recordingLog } from "../support/running.ts";

describeDatabases((fresh) => {
  test.each([
    ["a TypeError", async (db) => db.nothing(), /not a function/],
    ["a plain error", () => Promise.reject(new Error("Off by one")), /Off by one/],
    ["a wrong statement", (db) => sql`select nothing_like_it from clock`.execute(db), /nothing_like_it/],
    ["a broken constraint", (db) => sql`insert into clock values (null)`.execute(db), /null/i],
  ])("%s is logged as our fault, and is no outage", async (_, work, cause) => {
    const [store, log] = [storeAt(await fresh()), recordingLog()];
    const tasks = new BackgroundTasks(store, log);
    await expect(store.read(work)).rejects.toThrow(cause);
    await tasks.attempt(store.write(work));
    expect(log.lines).toMatchObject([{ level: "error", error: expect.stringMatching(cause) }]);
    expect(tasks.databaseIsUp).toBe(true);
  });
});

describePostgres(() => {
  test("a connection that is lost inside a transaction is an outage, and so is the next try", async () => {
    const { location, cut } = await fragile(await freshPostgres());
    const store = storeAt(location);
    const query = (db) => sql`select 1`.execute(db);
    const interrupted = async (db) => {
      cut();
      await query(db);
    };
    await expect(store.write(interrupted)).rejects.toThrow(DatabaseUnavailable);
    await expect(store.read(query)).rejects.toThrow(DatabaseUnavailable);
  });
});
