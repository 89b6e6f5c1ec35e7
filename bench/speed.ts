// npm run bench -- [--sizes 20000,…] [--engines cljbot,…]: the figures of docs/speed.md.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { PACKAGE_ROOT } from "../src/files/package-root.ts";
import { builtInIndex } from "../src/library/built-in.ts";
import { ENGINES, FILES } from "./speed/engines.ts";
import { Writer } from "./speed/text.ts";
import { quantile, timesOf } from "./speed/timing.ts";
import type { Trial } from "./speed/trial.ts";

const QUESTIONS = 550;
const PROCESS_RUNS = 21;
/** Orama and stock MiniSearch need it at the largest size. A higher limit makes V8 collect later, so only that has it. */
const LARGE_HEAP = { from: 100_000, flag: "--max-old-space-size=16000" };

const CLJBOT = join(PACKAGE_ROOT, "dist/bin/cljbot.cjs");
const models = (await builtInIndex()).entries().map(({ answer }) => answer);

function node(args: string[], folder: string): string {
  // Settings such as NODE_EXTRA_CA_CERTS slow every start of Node, which would flatter the ratio.
  const env = { CLJBOT_DATABASE: join(folder, FILES.database) };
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
  const ours = trials[0]?.[1];
  const rows = trials.map(([name, trial]) => {
    const ratios = ours && { "median ×": trial.median / ours.median, "p99 ×": trial.p99 / ours.p99 };
    const cells = Object.entries({ ...trial, ...ratios }).map(([key, it]) => [
      key,
      Number(it.toFixed(it < 100 ? 1 : 0)),
    ]);
    return [name, Object.fromEntries(cells)];
  });
  console.log(`${size.toLocaleString("en")} generated answers; times in milliseconds`);
  console.table(Object.fromEntries(rows));
}

/** The two run by turns, so that a busy machine slows both. */
async function wholeProcess(folder: string): Promise<void> {
  const pair = [
    ["-e", "0"],
    [CLJBOT, "ask", "how do I sum a list"],
  ];
  const times = await timesOf(Array.from({ length: PROCESS_RUNS }, () => pair).flat(), (args) => node(args, folder));
  const [bare = 0, asking = 0] = pair.map((_, side) =>
    quantile(
      times.filter((_, at) => at % 2 === side),
      0.5,
    ),
  );
  console.log(
    `cljbot ask: ${asking.toFixed(0)} ms, ${(asking / bare).toFixed(1)} times node -e 0 (${bare.toFixed(0)} ms)`,
  );
}

const { values } = parseArgs({
  options: {
    sizes: { type: "string", default: `${models.length},20000,200000` },
    engines: { type: "string", default: Object.keys(ENGINES).join() },
  },
});
await inFolder(wholeProcess);
for (const size of values.sizes.split(",").filter(Boolean))
  await inFolder((folder) => compare(Number(size), values.engines.split(","), folder));
