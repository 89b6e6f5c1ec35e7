import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { PACKAGE_ROOT } from "../../src/files/package-root.ts";

/** This code is loaded before the command, because Node does not tell a parent its child's memory use. */
const REPORT_MEMORY =
  "data:text/javascript,process.on('message', () => { gc(); process.send(process.memoryUsage()); }).channel?.unref()";
const PINO_WARN = 40;

/** One `cljbot start`, as a process of its own. */
export class Replica {
  /** What the replica logged as a warning or worse. */
  readonly troubles: string[] = [];
  /** Resolves to the replica's HTTP port. */
  readonly ready: Promise<number>;
  readonly #child: ChildProcess;
  readonly #ended: Promise<unknown>;

  constructor(env: Record<string, string>) {
    // Neither the developer's environment nor their `.env` may bring a real token.
    this.#child = fork(join(PACKAGE_ROOT, "dist/bin/cljbot.cjs"), ["start"], {
      cwd: import.meta.dirname,
      env,
      execArgv: ["--expose-gc", "--import", REPORT_MEMORY],
      silent: true,
    });
    this.#ended = once(this.#child, "exit");
    this.ready = Promise.race([
      this.#readLog(),
      this.#ended.then(() => Promise.reject(new Error(`A replica did not start: ${this.troubles.join("\n")}`))),
    ]);
  }

  /** Measures the replica's memory after a full garbage collection. */
  async memory(): Promise<NodeJS.MemoryUsage> {
    this.#child.send("memory");
    return (await once(this.#child, "message"))[0];
  }

  async kill(): Promise<void> {
    this.#child.kill("SIGKILL");
    await this.#ended;
  }

  #readLog(): Promise<number> {
    return new Promise((resolve) => {
      let port = 0;
      if (!this.#child.stderr) return;
      createInterface(this.#child.stderr).on("line", (line) => {
        const entry = line.startsWith("{") ? JSON.parse(line) : { level: PINO_WARN };
        port = entry.port ?? port;
        if (entry.level >= PINO_WARN) this.troubles.push(line);
        if (entry.msg === "Ready") resolve(port);
      });
    });
  }
}
