import { expect, test } from "vitest";
import { until } from "../stand-ins/stand-in.ts";
import { launch } from "../support/cli.ts";
import { PLATFORMS, standIn } from "../support/running.ts";
import { started } from "../support/started.ts";

const evaluate = (chat, code, user) => chat.command("eval", { code }, { user });

/** Events are taken in order, so those before this one are under way once it is answered. */
const taken = (chat) => chat.settle();

test.each(Object.keys(PLATFORMS))("on SIGTERM, code that is running for %s is finished", async (platform) => {
  const chat = await standIn(platform);
  const bot = await started([chat]);
  // The sandbox takes seconds to start on a busy machine.
  await chat.next(() => evaluate(chat, "1"));
  await evaluate(chat, "(loop [] (recur))");
  await taken(chat);
  bot.run.child.kill("SIGTERM");
  await bot.logged("Stopping");
  expect((await bot.stop()).code).toBe(0);
  expect(chat.visible.at(-1).text).toContain("Timed out");
  expect(bot.log().filter(({ level }) => level > 30)).toEqual([]);
});

test("everyone in a queue too long to finish is told so", async () => {
  const chat = await standIn("Slack over HTTP");
  const bot = await started([chat]);
  for (let n = 0; n < 10; n++) await evaluate(chat, "(loop [] (recur))", `member${n}`);
  await taken(chat);
  expect((await bot.stop()).code).toBe(0);
  expect(chat.visible).toHaveLength(10);
  expect(chat.visible.at(-1).text).toMatch(/shut/);
});

test("SIGTERM while it is still connecting is no failure", async () => {
  const chat = await standIn("Discord");
  chat.handle = () => new Promise(() => {});
  const run = launch(["start"], { env: chat.env });
  await until(() => chat.requests.length > 0);
  run.child.kill("SIGTERM");
  expect((await run.ended).code).toBe(0);
});
