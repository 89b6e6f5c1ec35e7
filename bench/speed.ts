// npm run bench -- [--sizes 20000,…] [--engines cljbot,…]: the figures of docs/speed.md.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { PACKAGE_ROOT } from "../src/files/package-root.ts";
import { builtInIndex } from "../src/library/built-in.ts";
import { modelFolder } from "./model.ts";
import { ENGINES, FILES } from "./speed/engines.ts";
import { Writer } from "./speed/text.ts";
import { quantile, timesOf } from "./speed/timing.ts";
import type { Trial } from "./speed/trial.ts";

const QUESTIONS = 550;
const PROCESS_RUNS = 7;
/**
 * Orama and stock MiniSearch need a larger heap at the largest size. Smaller sizes do not get the flag, because a
 * higher limit makes V8 collect garbage later.
 */
const LARGE_HEAP = { from: 100_000, flag: "--max-old-space-size=16000" };

const CLJBOT = join(PACKAGE_ROOT, "dist/bin/cljbot.cjs");
const MODEL = await modelFolder();
const models = (await builtInIndex()).entries().map(({ answer }) => answer);

function node(args: string[], folder: string): string {
  // The environment is not inherited, because settings such as NODE_EXTRA_CA_CERTS slow every start of Node, which
  // would flatter the ratio.
  const env = { CLJBOT_DATABASE: join(folder, FILES.database), CLJBOT_CACHE: folder, CLJBOT_MODEL: MODEL };
  return execFileSync(process.execPath, args, {
    env,
    cwd: folder,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
}

async function inFolder(work: (folder: string) => unknown): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "cljbot-bench-"));
  try {
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function generate(size: number, folder: string): void {
  const writer = new Writer(models);
  const answers = Array.from({ length: size }, (_, number) => writer.answer(number));
  writeFileSync(join(folder, FILES.answers), answers.map((it) => JSON.stringify(it)).join("\n"));
  writeFileSync(
    join(folder, FILES.questions),
    JSON.stringify(Array.from({ length: QUESTIONS }, () => writer.question(answers))),
  );
  node([CLJBOT, "import", FILES.answers, "--json"], folder);
}

function compare(size: number, engines: string[], folder: string): void {
  generate(size, folder);
  const trials = engines.map((name): [string, Trial] => {
    const args = [
      ...(size >= LARGE_HEAP.from ? [LARGE_HEAP.flag] : []),
      join(import.meta.dirname, "speed/trial.js"),
      name,
      folder,
    ];
    return [name, JSON.parse(node(args, folder))];
  });
  const stock = trials.find(([name]) => name === "MiniSearch")?.[1];
  const rows = trials.map(([name, trial]) => {
    const ratios = stock && { "median ×": stock.median / trial.median, "p99 ×": stock.p99 / trial.p99 };
    const cells = Object.entries({ ...trial, ...ratios }).map(([key, it]) => [
      key,
      Number(it.toFixed(it < 100 ? 1 : 0)),
    ]);
    return [name, Object.fromEntries(cells)];
  });
  console.log(
    `${size.toLocaleString("en")} generated answers; times in milliseconds; × is how many times as fast as stock MiniSearch`,
  );
  console.table(Object.fromEntries(rows));
}

async function wholeProcess(folder: string): Promise<void> {
  const times = await timesOf(Array.from({ length: PROCESS_RUNS }), () =>
    node([CLJBOT, "ask", "how do I sum a list"], folder),
  );
  console.log(`cljbot ask, as a process: ${quantile(times, 0.5).toFixed(0)} ms`);
}

const { values } = parseArgs({
  options: {
    sizes: { type: "string", default: `${models.length},20000` },
    engines: { type: "string", default: Object.keys(ENGINES).join() },
  },
});
await inFolder(wholeProcess);
for (const size of values.sizes.split(",").filter(Boolean))
  await inFolder((folder) => compare(Number(size), values.engines.split(","), folder));
