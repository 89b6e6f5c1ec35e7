import { expect, test } from "vitest";
import { COMMANDS } from "../../commands/index.ts";
import { openBot } from "../../src/app/open-bot.ts";
import { readSettings } from "../../src/app/settings.ts";
import { AnswerIndex } from "../../src/search/index/answer-index.ts";
import { freshSqlite } from "../support/databases.ts";

test.each([
  [{ actions: { helpful() {} } }, 'The commands "ask" and "count" both have the action "helpful"'],
  [{ name: "doc" }, 'both have the name "doc"'],
  [{ shortcut: { label: "Evaluate" } }, 'both have the menu entry "Evaluate"'],
])("a command with %j is refused at the start", async (clash, cause) => {
  const commands = [...COMMANDS, { name: "count", options: {}, ...clash }];
  const settings = readSettings({ CLJBOT_DATABASE: freshSqlite() });
  await expect(openBot(commands, settings, { builtIn: new AnswerIndex() })).rejects.toThrow(cause);
});
