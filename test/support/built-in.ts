import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { COMMANDS } from "../../commands/index.ts";
import { loadEncoder } from "../../src/app/model.ts";
import { openBot } from "../../src/app/open-bot.ts";
import { readSettings } from "../../src/app/settings.ts";
import { builtInIndex } from "../../src/library/built-in.ts";
import { AnswerIndex } from "../../src/search/index/answer-index.ts";

let entries;

/** A bot with the real built-in answers and an empty database, for a whole suite. `model` is as in CLJBOT_MODEL. */
export async function builtInBot(model = "off") {
  const folder = mkdtempSync(join(tmpdir(), "cljbot-test-"));
  const unlimited = { CLJBOT_PERSON_RATE: "1000000", CLJBOT_COMMUNITY_RATE: "1000000" };
  const places = { CLJBOT_DATABASE: join(folder, "cljbot.db"), CLJBOT_CACHE: folder, CLJBOT_MODEL: model };
  const settings = readSettings({ ...unlimited, ...places });
  entries ??= builtInIndex().then((index) => index.entries());
  const bot = await openBot(COMMANDS, settings, { builtIn: new AnswerIndex(await entries) });
  if (model !== "off") bot.registry.useEncoder(await loadEncoder(settings));
  await bot.registry.embedder?.idle();
  afterAll(async () => {
    await bot.close();
    rmSync(folder, { recursive: true });
  });
  return { bot, library: bot.registry.libraryOf("terminal") };
}
