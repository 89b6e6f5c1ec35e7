import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { messageOf } from "../../errors.ts";
import { PACKAGE_ROOT } from "../../files/package-root.ts";
import type { BaseModel } from "./base-model.ts";
import type { Vector } from "./vector.ts";

/** Turns texts into vectors, on a thread of its own, in the order in which they are given. */
export class Encoder {
  /** Resolves, with the cause, if the thread ends. It cannot be started again. */
  readonly ended: Promise<string>;
  readonly #worker: Worker;
  readonly #waiting: ((vector: Vector | undefined) => void)[] = [];
  #isUp = true;

  constructor(worker: Worker) {
    this.#worker = worker;
    worker.on("message", (vector: Vector) => {
      this.#waiting.shift()?.(vector);
      if (this.#waiting.length === 0) worker.unref();
    });
    this.ended = new Promise((resolve) => {
      worker.on("error", (error) => resolve(messageOf(error))).on("exit", () => resolve("its thread ended"));
    });
    void this.ended.then(() => {
      this.#isUp = false;
      for (const resolve of this.#waiting.splice(0)) resolve(undefined);
    });
    worker.unref();
  }

  get isUp(): boolean {
    return this.#isUp;
  }

  /** Resolves to nothing once the thread has ended, so that search can go on by words. */
  async encode(text: string): Promise<Vector | undefined> {
    if (!this.#isUp) return undefined;
    this.#worker.ref();
    this.#worker.postMessage(text);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }
}

/** The thread makes little garbage, and would otherwise set 48 MB aside for it. */
const YOUNG_HEAP_MB = 4;

let started: Promise<Encoder> | undefined;

async function start(base: BaseModel): Promise<Encoder> {
  // Node 20 cannot run TypeScript, so the thread runs the built file even when its parent runs from the source.
  const file = join(PACKAGE_ROOT, "dist", "src", "search", "meaning", "worker.js");
  const worker = new Worker(file, {
    workerData: base,
    env: {},
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
  });
  await once(worker, "message");
  return new Encoder(worker);
}

/** The runtime's native module can be loaded by only one thread of a process, so every caller gets the same encoder. */
export function startEncoder(base: BaseModel): Promise<Encoder> {
  started ??= start(base);
  return started;
}
