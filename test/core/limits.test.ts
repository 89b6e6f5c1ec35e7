import { Client } from "discord.js";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { BackgroundTasks, MAX_EVENTS } from "../../src/core/background-tasks.ts";
import { RateLimit } from "../../src/core/rate-limit.ts";
import { IDS } from "../stand-ins/discord.ts";
import { freshSqlite } from "../support/databases.ts";
import { storeAt } from "../support/process.ts";
import { CHATS, recordingLog, running } from "../support/running.ts";

const QUESTION = "how do I sum a list";
const ANSWERED = { text: expect.stringContaining("(reduce + ") };

/** Stops the clock, so that no allowance comes back however slow the machine is. Timers still run. */
function stopClock() {
  const now = vi.spyOn(Date, "now").mockReturnValue(Date.now());
  onTestFinished(() => now.mockRestore());
  return (ms) => now.mockReturnValue(Date.now() + ms);
}

describe.each(CHATS)("on %s", (platform) => {
  test("a person past their rate is told in private, others are answered, and the allowance comes back", async () => {
    const { chat } = await running(platform, { env: { CLJBOT_PERSON_RATE: "2" } });
    const advance = stopClock();
    for (let n = 0; n < 2; n++) expect(await chat.ask(QUESTION)).toMatchObject(ANSWERED);
    expect(await chat.ask(QUESTION)).toMatchObject({ onlyFor: "asker", text: expect.stringMatching(/limit is 2 req/) });
    expect(await chat.ask(QUESTION, {}, { user: "other" })).toMatchObject(ANSWERED);
    advance(30_000);
    expect(await chat.ask(QUESTION)).toMatchObject(ANSWERED);
  });

  test("a community past its rate is told in private, and another is answered", async () => {
    const { chat } = await running(platform, { env: { CLJBOT_COMMUNITY_RATE: "2" } });
    stopClock();
    for (const user of ["first", "second"]) expect(await chat.ask(QUESTION, {}, { user })).toMatchObject(ANSWERED);
    expect(await chat.ask(QUESTION)).toMatchObject({
      onlyFor: "asker",
      text: expect.stringMatching(/community is at/),
    });
    expect(await chat.ask(QUESTION, {}, { in: "away" })).toMatchObject(ANSWERED);
  });
});

test("on Slack, a mention past the rate gets a private notice", async () => {
  const { chat } = await running("Slack in Socket Mode", { env: { CLJBOT_PERSON_RATE: "1" } });
  stopClock();
  await chat.ask(QUESTION);
  const notice = await chat.next(() => chat.say(`${chat.mention} ${QUESTION}`));
  expect(notice).toMatchObject({ onlyFor: "asker", text: expect.stringMatching(/too fast/) });
});

test("on Discord, mentions past the rate get one direct message", async () => {
  const { chat, idle } = await running("Discord", { env: { CLJBOT_PERSON_RATE: "1" } });
  const handle = chat.handle.bind(chat);
  chat.handle = (call) =>
    call.path.endsWith("/users/@me/channels") ? [200, { id: IDS.dm, type: 1, recipients: [] }] : handle(call);
  stopClock();
  await chat.ask(QUESTION);
  for (let n = 0; n < 3; n++) chat.say(`${chat.mention} ${QUESTION}`);
  await idle();
  expect(chat.visible.slice(1)).toMatchObject([{ in: "dm", text: expect.stringMatching(/too fast/) }]);
});

test("a rate limit forgets whoever has been idle longest, and not whoever is still sending", () => {
  const limit = new RateLimit(1);
  for (const key of ["idle", "busy"]) limit.spend(key, 1, 0);
  for (let n = 0; n < 60_000; n++) limit.spend(n % 1000 ? `other ${n}` : "busy", 1, 0);
  expect([limit.spend("idle", 1, 0), limit.spend("busy", 1, 0)]).toEqual([true, false]);
});

test("a rate limit remembers a spent allowance until all of it is back, whoever sends meanwhile", () => {
  const limit = new RateLimit(1);
  limit.spend("early", 1, 0);
  limit.spend("late", 1, 1000);
  limit.spend("other", 1, 60_000);
  expect([limit.spend("early", 1, 60_000), limit.spend("late", 1, 60_000)]).toEqual([true, false]);
});

test("events past the limit are dropped with one warning, and taken again once there is room", async () => {
  const log = recordingLog();
  const tasks = new BackgroundTasks(storeAt(freshSqlite()), log);
  const waiting = [];
  const take = () => void tasks.take(() => new Promise((resolve) => waiting.push(resolve)));
  for (let n = 0; n < MAX_EVENTS + 10; n++) take();
  expect(waiting).toHaveLength(MAX_EVENTS);
  expect(log.lines).toMatchObject([{ level: "warn", limit: MAX_EVENTS }]);
  for (const end of waiting.splice(0)) end();
  await tasks.finish();
  take();
  expect(waiting).toHaveLength(1);
});

test("discord.js keeps no messages, few people, and no conversation that has ended", async () => {
  const login = vi.spyOn(Client.prototype, "login");
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const { chat, idle } = await running("Discord");
  const [{ users, guilds, channels }] = login.mock.contexts;
  for (let n = 0; n < 1500; n++) chat.say("hello", { user: `member${n}`, member: { roles: [] } });
  await chat.next(() => chat.say(QUESTION, { in: "dm", age: 20 * 60_000 }));
  await idle();
  expect(users.cache.size).toBe(1000);
  expect(guilds.cache.get(IDS.home).members.cache.size).toBe(10);
  expect(channels.cache.get(IDS.channel).messages.cache.size).toBe(0);

  expect(channels.cache.has(IDS.dm)).toBe(true);
  vi.advanceTimersByTime(60_000);
  expect([IDS.dm, IDS.channel].map((id) => channels.cache.has(id))).toEqual([false, true]);
  expect(await chat.next(() => chat.say(QUESTION, { in: "dm" }))).toMatchObject(ANSWERED);
});
