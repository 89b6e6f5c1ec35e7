// trial.js ENGINE FOLDER: runs one engine at one size, in a separate process so that only its memory is measured.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { ENGINES, FILES } from "./engines.ts";
import { quantile, timesOf } from "./timing.ts";

/** Times are in milliseconds. */
export interface Trial {
  /** How many questions were asked before the time ran out, and how many of them found something. */
  asked: number;
  found: number;
  median: number;
  p99: number;
  autocomplete: number;
  edit: number;
  startUp: number;
  /** The longest time that the event loop was blocked while the answers were read. */
  stall: number;
  /** The peak resident memory. */
  megabytes: number;
}

/** The time limit for each stage. A slow engine is asked only the questions that it reaches in that time. */
const PATIENCE_MS = { warmUp: 2000, questions: 60_000, autocomplete: 5000, edits: 5000 };
const WARM_UP = 50;

const [name = "", folder = ""] = process.argv.slice(2);
const open = ENGINES[name];
if (!open) throw new Error(`There is no engine "${name}". Name one of ${Object.keys(ENGINES).join(", ")}.`);
const all = JSON.parse(readFileSync(join(folder, FILES.questions), "utf8")) as string[];
const questions = all.slice(WARM_UP);

const delays = monitorEventLoopDelay({ resolution: 1 });
delays.enable();
await sleep(5);
const began = performance.now();
const engine = await open(folder, () => sleep(5).then(() => delays.reset()));
const startUp = performance.now() - began;
await sleep(5);
delays.disable();

await timesOf(all.slice(0, WARM_UP), engine.ask, PATIENCE_MS.warmUp);
let found = 0;
const ask = async (question: string): Promise<void> => {
  if ((await engine.ask(question)) > 0) found++;
};
const times = await timesOf(questions, ask, PATIENCE_MS.questions);
const halfTyped = questions.slice(0, 100).map((it) => it.slice(it.indexOf("I have ") + 7).slice(0, 22));
const edited = questions.slice(0, 20).map((body, at) => ({ id: `generated-${at}`, title: `Edit number ${at}`, body }));

const trial: Trial = {
  asked: times.length,
  found,
  median: quantile(times, 0.5),
  p99: quantile(times, 0.99),
  autocomplete: quantile(await timesOf(halfTyped, engine.complete, PATIENCE_MS.autocomplete), 0.5),
  edit: quantile(await timesOf(edited, engine.edit, PATIENCE_MS.edits), 0.5),
  startUp,
  stall: delays.max / 1e6,
  megabytes: process.resourceUsage().maxRSS / 1024,
};
process.stdout.write(JSON.stringify(trial), () => process.exit());
