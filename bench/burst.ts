// npm run bench:burst -- [COUNT]: sends COUNT questions at once to one `cljbot start`, on each platform in turn.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { readQuestions, TRAINING_QUESTIONS } from "../training/questions.ts";
import { Replica } from "./load/replica.ts";
import { type Chat, type Discord, startStandIns } from "./load/stand-ins.ts";
import { modelFolder } from "./model.ts";

const DEADLINE_MS = 3000;
const PATIENCE_MS = 120_000;

const count = Number(process.argv[2] ?? 300);
const questions = TRAINING_QUESTIONS.filter((file) => file.endsWith("-long.jsonl"))
  .flatMap(readQuestions)
  .slice(0, count);

/** Sends every question, and resolves to how long each took to be acknowledged. */
async function burst(chat: Chat, discord: Discord): Promise<number[]> {
  const [started, times] = [performance.now(), [] as number[]];
  const handle = discord.handle.bind(discord);
  discord.handle = (request) => {
    if (request.path.includes("/interactions/")) times.push(performance.now() - started);
    return handle(request);
  };
  const sent = questions.map(async ({ text }, n) => {
    await chat.command("ask", { question: text }, { user: `member${n}` });
    // Slack's stand-in resolves once it has the acknowledgement.
    if (chat !== discord) times.push(performance.now() - started);
  });
  await Promise.all(sent);
  return times;
}

async function measure(chat: Chat, discord: Discord): Promise<Record<string, number>> {
  const answered = (): number => chat.messages.filter((it) => !it.loading && !it.interim && !it.deleted).length;
  const started = performance.now();
  const times = await burst(chat, discord);
  while (answered() < count && performance.now() - started < PATIENCE_MS) await sleep(50);
  const inTime = times.filter((ms) => ms < DEADLINE_MS).length;
  if (inTime < count || answered() < count) process.exitCode = 1;
  return {
    "acknowledged in 3 s": inTime,
    "the last, ms": Math.round(Math.max(...times)),
    answered: answered(),
    "all answered, ms": Math.round(performance.now() - started),
  };
}

const folder = mkdtempSync(join(tmpdir(), "cljbot-bench-"));
const { discord, slack } = await startStandIns();
const settings = {
  CLJBOT_DATABASE: join(folder, "cljbot.db"),
  CLJBOT_CACHE: folder,
  CLJBOT_MODEL: await modelFolder(),
};
const replica = new Replica({ ...discord.env, ...slack.env, ...settings });
try {
  slack.botPort = await replica.ready;
  const health = async (): Promise<string> => (await fetch(`http://127.0.0.1:${slack.botPort}/healthz`)).text();
  while (settings.CLJBOT_MODEL !== "off" && replica.troubles.length === 0 && !(await health()).includes("meaning"))
    await sleep(100);
  console.table({ Discord: await measure(discord, discord), Slack: await measure(slack, discord) });
  for (const trouble of [...replica.troubles, ...discord.violations, ...slack.violations]) console.log(trouble);
} finally {
  await replica.kill();
  await Promise.all([discord.stop(), slack.stop()]);
  rmSync(folder, { recursive: true });
}
