import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { curationsOf, historyOf } from "../../src/store/curations.ts";
import { describeDatabases } from "../support/databases.ts";
import { folderWith } from "../support/files.ts";
import { HOME, storeAt } from "../support/process.ts";

const KILLS = 100;
/** They contend for the write lock, so some die holding it while another waits. */
const AT_ONCE = 2;
const DEADLINE_MS = 600_000;

/** Lets a process confirm one edit, and kills it a moment later. Resolves to the edits that it confirmed. */
async function killedWhileEditing(location, run, afterMs) {
  const child = spawn(process.execPath, [
    join(import.meta.dirname, "editing-process.mjs"),
    location,
    HOME,
    run,
    folderWith(),
  ]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output)) child[name].on("data", (text) => (output[name] += text));
  const ended = once(child, "close");
  await Promise.race([once(child.stdout, "data"), ended]);
  await sleep(afterMs);
  child.kill("SIGKILL");
  expect([(await ended)[1], output.stderr]).toEqual(["SIGKILL", ""]);
  return output.stdout.split("\n").filter(Boolean);
}

/** Checks that nothing is half-made, and gives the edits that are stored. */
async function wholeEdits(db) {
  const edits = [];
  const curations = await curationsOf(db, HOME);
  for (const [id, curation] of curations) {
    const changes = (await historyOf(db, HOME, id)).toReversed();
    expect(changes.map((it) => it.version)).toEqual(changes.map((_, at) => at + 1));
    expect([...changes.map((it) => it.before), curation]).toEqual([{}, ...changes.map((it) => it.after)]);
    edits.push(...changes);
  }
  const by = (action) => edits.filter((it) => it.action === action).map((it) => it.name);
  expect(by("taught")).toEqual(expect.arrayContaining(by("lost a phrasing")));
  expect([...curations.values()].filter((it) => it.taught?.length)).toHaveLength(1);
  return edits.map(({ action, after }) => `${after.answer.body} ${action}`);
}

describeDatabases((fresh) => {
  test(`${KILLS} kills during edits lose no confirmed edit, and leave none half-made`, {
    timeout: DEADLINE_MS,
  }, async () => {
    const location = await fresh();
    const waiting = [...fc.sample(fc.noBias(fc.nat(60)), KILLS).entries()];
    const confirmed = [];
    const killInTurn = async () => {
      while (waiting.length > 0) confirmed.push(...(await killedWhileEditing(location, ...waiting.pop())));
    };
    await Promise.all(Array.from({ length: AT_ONCE }, killInTurn));

    const stored = new Set(await storeAt(location).read(wholeEdits));
    expect(confirmed.length).toBeGreaterThanOrEqual(KILLS);
    expect(confirmed.filter((edit) => !stored.has(edit))).toEqual([]);
  });
});
