import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { PACKAGE_ROOT } from "../../src/files/package-root.ts";
import { folderWith } from "./files.ts";

/** Settings that keep a test from the developer's own cache, and from the model's hub. */
export function isolated() {
  return { CLJBOT_CACHE: folderWith(), CLJBOT_MODEL: "off" };
}

/** What a question in the terminal prints on standard error when nothing else is wrong. */
export const MODEL_IS_OFF = "Searching by words only, without the model: CLJBOT_MODEL is off.\n";

/** Starts the built executable away from the developer's own `.env` and tokens. */
export function launch(args, { env = {}, cwd = folderWith(), root = PACKAGE_ROOT } = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(DISCORD|SLACK|CLJBOT)_|^(HOST|PORT)$|COLOR/.test(name),
  );
  const child = spawn(process.execPath, [join(root, "dist/bin/cljbot.cjs"), ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), CLJBOT_DATABASE: join(cwd, "cljbot.db"), ...isolated(), ...env },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const run = { child, stdout: "", stderr: "", ended: once(child, "close").then(([code]) => ({ ...run, code })) };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      run[name] += text;
    });
  }
  return run;
}

/** Runs it to its end. */
export function cljbot(args, options = {}) {
  const run = launch(args, options);
  run.child.stdin.end(options.input ?? "");
  return run.ended;
}

export function jsonLines(text) {
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
