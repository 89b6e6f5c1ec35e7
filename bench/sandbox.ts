// How fast `eval` and `find` reply, and what an endless loop costs `ask`: the figures of docs/sandbox.md.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate as yieldToEvents } from "node:timers/promises";
import { COMMANDS } from "../commands/index.ts";
import { BATCHES, readPairs } from "../scripts/find-pairs.ts";
import { terminalOrigin } from "../src/adapters/terminal/platform.ts";
import { openBot } from "../src/app/open-bot.ts";
import { readSettings } from "../src/app/settings.ts";
import type { Bot } from "../src/core/bot.ts";
import type { Args } from "../src/core/options.ts";
import type { Evaluation } from "../src/sandbox/job.ts";
import { STOPPED } from "../src/sandbox/limits.ts";

const FORMS = [
  "(+ 1 2)",
  "(map inc (range 10))",
  '(frequencies "mississippi")',
  "(let [{:keys [a b]} {:a 1 :b 2}] (println a) (/ a b))",
  "(defn square [x] (* x x)) (square 7)",
];
const QUESTIONS = [
  "how do I add up the numbers in a list",
  "remove a key from a nested map",
  "what is the difference between a vector and a list",
  "read a file one line at a time",
  "why does my map not print anything",
];
const EVALUATIONS_OF_EACH = 40;
/** Idle and looping take turns, so that other load on the machine falls on both. */
const ROUNDS = 5;

interface Timing {
  runs: number;
  "median ms": number;
  "95th ms": number;
}

function timing(times: number[]): Timing {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number): number => Number(sorted[Math.floor(sorted.length * share)]?.toFixed(1));
  return { runs: times.length, "median ms": at(0.5), "95th ms": at(0.95) };
}

async function run(bot: Bot, command: string, args: Partial<Args>): Promise<unknown> {
  const reply = await bot.run(command, args, { ...terminalOrigin("terminal"), unrecorded: true });
  if (reply.failed) throw new Error(`${command} refused ${JSON.stringify(args)}`);
  return reply.data;
}

async function timeEach(bot: Bot, command: string, calls: Partial<Args>[]): Promise<number[]> {
  const times: number[] = [];
  for (const args of calls) {
    const start = performance.now();
    await run(bot, command, args);
    times.push(performance.now() - start);
    await yieldToEvents();
  }
  return times;
}

async function askWhile(bot: Bot, goOn: (asked: number) => boolean): Promise<number[]> {
  const questions = QUESTIONS.map((question) => ({ question }));
  const times: number[] = [];
  while (goOn(times.length)) times.push(...(await timeEach(bot, "ask", questions)));
  return times;
}

async function askDuringLoop(bot: Bot): Promise<number[]> {
  let looping = true;
  const loop = run(bot, "eval", { code: "(loop [] (recur))" }).finally(() => {
    looping = false;
  });
  const [times, ended] = await Promise.all([askWhile(bot, () => looping), loop]);
  if ((ended as Evaluation).error !== STOPPED.time) throw new Error("The loop did not run to the time limit");
  return times;
}

async function measure(bot: Bot): Promise<Record<string, Timing>> {
  const forms = Array.from({ length: EVALUATIONS_OF_EACH }, () => FORMS.map((code) => ({ code }))).flat();
  const examples = BATCHES.flatMap(readPairs).map(({ example: { inputs, output } }) => ({
    example: `${inputs.join(" ")} => ${output}`,
  }));
  const cold = await timeEach(bot, "eval", forms.slice(0, 1));
  const warm = await timeEach(bot, "eval", forms);
  await timeEach(bot, "find", examples.slice(0, 1));
  const found = await timeEach(bot, "find", examples);
  await askWhile(bot, (asked) => asked < forms.length);
  const [idle, busy]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    busy.push(...(await askDuringLoop(bot)));
    idle.push(...(await askWhile(bot, (asked) => idle.length + asked < busy.length)));
  }
  return {
    "first eval": timing(cold),
    "warm eval": timing(warm),
    find: timing(found),
    "ask, sandbox idle": timing(idle),
    "ask, during an endless loop": timing(busy),
  };
}

const folder = mkdtempSync(join(tmpdir(), "cljbot-bench-"));
const bot = await openBot(COMMANDS, readSettings({ CLJBOT_DATABASE: join(folder, "cljbot.db") }));
try {
  console.table(await measure(bot));
} finally {
  await bot.close();
  rmSync(folder, { recursive: true, force: true });
}
