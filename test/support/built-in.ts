import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { COMMANDS } from "../../commands/index.ts";
import { openBot } from "../../src/app/open-bot.ts";
import { readSettings } from "../../src/app/settings.ts";

/** A bot with the real built-in answers and an empty database, for a whole test file. */
export async function builtInBot() {
  const folder = mkdtempSync(join(tmpdir(), "cljbot-test-"));
  const unlimited = { CLJBOT_PERSON_RATE: "1000000", CLJBOT_COMMUNITY_RATE: "1000000" };
  const bot = await openBot(COMMANDS, readSettings({ ...unlimited, CLJBOT_DATABASE: join(folder, "cljbot.db") }));
  afterAll(async () => {
    await bot.close();
    rmSync(folder, { recursive: true });
  });
  return { bot, library: bot.registry.libraryOf("terminal") };
}
