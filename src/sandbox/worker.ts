// The thread that runs jobs. It says when it is ready, then answers each job with a WorkerMessage.
import { randomInt } from "node:crypto";
import { parentPort } from "node:worker_threads";
import { z } from "zod";
import { Engine } from "./engine.ts";
import type { Job, JobResult } from "./job.ts";
import { MAX_MATCHES, MAX_RESULT_LENGTH, MAX_SOURCE_LENGTH, STOPPED, TIME_LIMIT_MS } from "./limits.ts";
import { signatures } from "./signatures.ts";

export interface WorkerMessage {
  result: JobResult;
  /** True when the thread should be ended, to free its memory or because its engine cannot be trusted. */
  spent: boolean;
}

/** The time limit for fetching what a stopped job had printed. Fetching runs none of the user's code. */
const SALVAGE_LIMIT_MS = 100;

const Text = z.string().max(MAX_RESULT_LENGTH);

/** The user's code shares QuickJS with ours and could forge what comes back, so its shape and size are checked here. */
const Returned = z.object({
  evaluations: z
    .array(z.object({ value: Text.nullable(), output: Text.nullable(), error: Text.nullable() }))
    .max(MAX_SOURCE_LENGTH),
  found: z.array(z.object({ expression: z.string().max(MAX_SOURCE_LENGTH * 4) })).max(MAX_MATCHES),
  unreadable: z
    .string()
    .max(MAX_SOURCE_LENGTH * 2)
    .optional(),
});

const engine = await Engine.boot("main");
engine.call("prepare", signatures());
engine.save();

function salvage(): JobResult {
  try {
    return Returned.parse(engine.call("progress", null, SALVAGE_LIMIT_MS));
  } catch {
    return { evaluations: [], found: [] };
  }
}

function run(job: Job): WorkerMessage {
  try {
    const result = Returned.parse(engine.call("run", { job, seed: randomInt(2 ** 32) }, TIME_LIMIT_MS));
    return { result, spent: engine.grown };
  } catch {
    const stopped = engine.full ? STOPPED.memory : engine.late ? STOPPED.time : STOPPED.crash;
    return { result: { ...salvage(), stopped }, spent: engine.grown || stopped !== STOPPED.time };
  }
}

parentPort?.on("message", (job: Job) => {
  parentPort?.postMessage(run(job));
  engine.restore();
});
parentPort?.postMessage("ready");
