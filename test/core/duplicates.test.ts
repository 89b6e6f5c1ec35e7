import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { BackgroundTasks } from "../../src/core/background-tasks.ts";
import { DuplicateFilter } from "../../src/core/duplicates.ts";
import { freshSqlite } from "../support/databases.ts";
import { contentsOf, storeAt } from "../support/process.ts";
import { recordingLog } from "../support/running.ts";

async function replica(location) {
  const store = storeAt(location);
  await contentsOf(store);
  const tasks = new BackgroundTasks(store, recordingLog());
  return { tasks, filter: new DuplicateFilter(store, tasks) };
}

test.each([
  ["one process", 0],
  ["two replicas", 1],
])("a Slack mention is answered once by %s, though its first copy gave up on a slow database", async (_, second) => {
  const location = freshSqlite();
  const replicas = [await replica(location), await replica(location)];
  const lock = new Sqlite(location).exec("begin immediate");
  onTestFinished(() => lock.close());
  expect(await replicas[0].filter.isNewSpare("mention", 10)).toBe(false);
  lock.exec("commit");
  await replicas[0].tasks.finish();
  expect(await replicas[second].filter.isNew("mention", 60_000)).toBe(true);
  expect(await replicas[1 - second].filter.isNewSpare("mention", 60_000)).toBe(false);
});
