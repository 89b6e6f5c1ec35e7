import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { PACKAGE_ROOT } from "../files/package-root.ts";
import type { Job, JobResult } from "./job.ts";
import { STOPPED, TIME_LIMIT_MS } from "./limits.ts";
import type { WorkerMessage } from "./worker.ts";

/** WebAssembly frames use the thread's own stack too, and far more of it than QuickJS counts. */
const THREAD_STACK_MB = 256;
/**
 * QuickJS does not check its deadline inside some native calls, so the thread is ended this long after the deadline.
 */
const WATCHDOG_GRACE_MS = 750;

/** Node 20 cannot run TypeScript, so a thread runs the built file even when its parent runs from the source. */
export function startWorker(name: string): Worker {
  return new Worker(join(PACKAGE_ROOT, "dist", "src", "sandbox", `${name}.js`), {
    env: {},
    execArgv: [],
    resourceLimits: { stackSizeMb: THREAD_STACK_MB },
  });
}

/** One worker thread, from its start to its end. It runs one job at a time. */
export class SandboxThread {
  readonly #worker: Worker = startWorker("worker");
  readonly #ended = new AbortController();
  readonly #ready: Promise<unknown> = once(this.#worker, "message", { signal: this.#ended.signal });

  constructor() {
    // A caller waiting in `run` sees the thread's failure. An idle thread just exits, so its errors are ignored here.
    this.#ready.catch(() => {});
    this.#worker.on("error", () => {}).on("exit", () => this.#ended.abort());
    this.#worker.unref();
  }

  get alive(): boolean {
    return !this.#ended.signal.aborted;
  }

  /** Rejects only when the thread could not start. */
  async run(job: Job): Promise<JobResult> {
    this.#worker.ref();
    await this.#ready;
    let stopped: string = STOPPED.crash;
    const watchdog = setTimeout(() => {
      stopped = STOPPED.time;
      void this.end();
    }, TIME_LIMIT_MS + WATCHDOG_GRACE_MS);
    try {
      this.#worker.postMessage(job);
      const [{ result, spent }] = (await once(this.#worker, "message", { signal: this.#ended.signal })) as [
        WorkerMessage,
      ];
      if (spent) void this.end();
      return result;
    } catch {
      void this.end();
      return { evaluations: [], found: [], stopped };
    } finally {
      clearTimeout(watchdog);
      this.#worker.unref();
    }
  }

  async end(): Promise<void> {
    this.#ended.abort();
    await this.#worker.terminate();
  }
}
