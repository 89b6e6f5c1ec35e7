import { describe, expect, test } from "vitest";
import { IDS } from "../stand-ins/discord.ts";
import { until } from "../stand-ins/stand-in.ts";
import { MINUTE_MS, timePasses } from "../support/clock.ts";
import { MEETUP, openForm, pressed } from "../support/moderating.ts";
import { CHATS, running } from "../support/running.ts";

const SUM = "How do I sum a list?";
const SLACK = "Slack in Socket Mode";
const ANSWERED = { text: expect.stringContaining("Fold") };
const TOO_MANY = { status: 429, headers: { "retry-after": "1" }, body: { retry_after: 1 } };
const POSTS = { Discord: /^POST .*\/messages$/, [SLACK]: /chat\.postMessage/ };
const RESPONSES = { Discord: /\/callback$/, [SLACK]: /\/respond\// };

const mention = (chat, where) => chat.say(`${chat.mention} ${SUM}`, where);
const line = (pattern, fields) => ({ message: expect.stringMatching(pattern), ...fields });

/** Waits until the fault has struck and been dealt with, and gives what members see and what the operator reads. */
async function aftermath({ chat, idle, log }, fault, left = 0) {
  await until(() => fault.times <= left);
  await idle();
  return { posted: chat.visible, logged: log.troubles() };
}

describe.each(CHATS)("%s", (platform) => {
  test("after a dropped socket, a message that comes again gets no second reply, and new ones get theirs", async () => {
    const { chat, idle, log } = await running(platform);
    const [first, question] = [chat.socket, await mention(chat)];
    await idle();
    first.terminate();
    await until(() => chat.socket !== first);
    await chat.redeliver(question);
    await mention(chat);
    await idle();
    expect(chat.visible).toMatchObject([ANSWERED, ANSWERED]);
    expect(log.troubles()).toEqual([]);
  });

  test("a socket that stays away is one line, and the bot keeps trying", async () => {
    const { chat, log } = await running(platform);
    chat.refusesSockets = true;
    chat.socket.terminate();
    await until(() => chat.refusedSockets >= 3);
    chat.refusesSockets = false;
    await until(() => log.lines.some((it) => it.message.endsWith("is back")));
    expect(await chat.ask(SUM)).toMatchObject(ANSWERED);
    expect(log.troubles()).toMatchObject([line(/Lost the connection/)]);
  });

  test.each([
    ["a reply to a message", POSTS, mention],
    ["the response to a command", RESPONSES, (chat) => chat.command("ask", { question: SUM })],
  ])("a 429 to %s is waited out", async (_, paths, act) => {
    const bot = await running(platform);
    const fault = bot.chat.fail(paths[platform], TOO_MANY);
    await act(bot.chat);
    expect(await aftermath(bot, fault)).toMatchObject({ posted: [ANSWERED], logged: [] });
  });

  describe.each([503, "reset", "close"])("when a request ends in a %s", (status) => {
    test.each([
      ["a reply to a message", POSTS, mention],
      ["the response to a command", RESPONSES, (chat) => chat.command("ask", { question: SUM })],
    ])("%s that had arrived is not posted again", async (_, paths, act) => {
      const bot = await running(platform);
      const fault = bot.chat.fail(paths[platform], { status, arrives: true });
      await act(bot.chat);
      // Discord can tell a request that comes again, and Slack cannot.
      const logged = platform === SLACK ? [line(/may have been posted/, { channel: "CCLOJURE" })] : [];
      expect(await aftermath(bot, fault)).toMatchObject({ posted: [ANSWERED], logged });
      bot.chat.forgiveSecondAcknowledgements();
    });

    test("a change to a message is sent again", async () => {
      const { chat, log } = await running(platform);
      const reply = await chat.ask(SUM);
      const fault = chat.fail(RESPONSES[platform], { status });
      expect((await chat.changes(reply, () => chat.pick(reply, "->>"))).text).toContain("threads last");
      expect([fault.times, log.troubles()]).toEqual([0, []]);
    });
  });

  const refusedWith = (chat, status, code, error) =>
    chat.fail(POSTS[platform], {
      times: 100,
      ...(platform === SLACK
        ? { status: 200, body: { ok: false, error } }
        : { status, body: { code, message: error } }),
    });

  test.each([
    ["an API that stays down", (chat) => chat.fail(POSTS[platform], { status: 502, times: 100 }), /502|on the way/],
    ["a missing permission", (chat) => refusedWith(chat, 403, 50013, "not_in_channel"), /Send Messages|\/invite/],
    ["a deleted channel", (chat) => refusedWith(chat, 404, 10003, "channel_not_found"), /has been deleted/],
  ])("%s is one line a minute for a channel, and replies come again once it is over", async (_, strike, cause) => {
    const bot = await running(platform);
    const { chat } = bot;
    await chat.mod("auto", { mode: "reply" });
    chat.messages.length = 0;
    const fault = strike(chat);
    await chat.say(SUM);
    for (let n = 0; n < 3; n++) await mention(chat);
    const expected = line(cause, { community: chat.communityOf(), channel: expect.any(String) });
    expect(await aftermath(bot, fault, 96)).toMatchObject({ posted: [], logged: [expected] });

    await mention(chat, { in: "other" });
    timePasses(MINUTE_MS);
    await mention(chat);
    const { logged } = await aftermath(bot, fault, 94);
    expect(logged).toMatchObject([expected, expected, expected]);
    expect(JSON.stringify(logged)).not.toMatch(/sum a list|stand-in/);
    fault.times = 0;
    expect(await chat.next(() => mention(chat))).toMatchObject(ANSWERED);
  });

  test("a token that the API stops taking is one line, which names its setting", async () => {
    const { chat, log, service } = await running(platform);
    refusedWith(chat, 401, 0, "token_revoked");
    for (let n = 0; n < 3; n++) await mention(chat);
    await service.lost;
    await service.bot.tasks.finish();
    expect(log.troubles()).toMatchObject([line(/DISCORD_TOKEN|SLACK_BOT_TOKEN/)]);
  });

  test("a question whose channel is gone leaves nothing to withdraw", async () => {
    const bot = await running(platform);
    const { chat } = bot;
    await chat.mod("auto", { mode: "reply" });
    const question = await chat.say(SUM);
    await bot.idle();
    const gone = { status: 404, body: { code: 10003, message: "Unknown Channel" } };
    const slackGone = { status: 200, body: { ok: false, error: "channel_not_found" } };
    const fault = chat.fail(/^DELETE|chat\.delete/, platform === SLACK ? slackGone : gone);
    await chat.unsay(question);
    expect((await aftermath(bot, fault)).logged).toEqual([]);
  });
});

describe("on Discord", () => {
  test("what was said while the socket was down is answered after the resume", async () => {
    const { chat, idle } = await running("Discord");
    await chat.next(() => mention(chat));
    chat.socket.terminate();
    await chat.next(() => mention(chat));
    await idle();
    expect(chat.visible).toMatchObject([ANSWERED, ANSWERED]);
    expect(chat.identifies).toHaveLength(1);
  });

  test("a reply that met a 503 on its way in is sent again", async () => {
    const bot = await running("Discord");
    const fault = bot.chat.fail(POSTS.Discord, { status: 503, times: 2 });
    mention(bot.chat);
    expect(await aftermath(bot, fault)).toMatchObject({ posted: [ANSWERED], logged: [] });
  });

  test.each([503, "reset"])("after a %s to an acknowledgement that had arrived, the work goes on", async (status) => {
    const { chat, log } = await running("Discord");
    const reply = await chat.ask(SUM);
    chat.fail(RESPONSES.Discord, { status, arrives: true });
    expect((await pressed(chat, reply, "Dismiss")).deleted).toBe(true);
    expect(log.troubles()).toEqual([]);
    chat.forgiveSecondAcknowledgements();
  });

  test.each([503, "reset"])("after a %s, a follow-up that had arrived is not posted again", async (status) => {
    const bot = await running("Discord");
    const secret = await bot.chat.ask(SUM, { private: true });
    const fault = bot.chat.fail(/^POST .*\/webhooks\//, { status, arrives: true });
    bot.chat.press(secret, "Share");
    const { posted, logged } = await aftermath(bot, fault);
    expect(posted.filter((it) => !it.onlyFor)).toMatchObject([ANSWERED]);
    expect(logged).toMatchObject([line(/may have been posted/)]);
  });

  test("an interaction's token that has expired is not taken for the bot's", async () => {
    const bot = await running("Discord");
    const reply = await bot.chat.ask(SUM);
    const fault = bot.chat.fail(/\/webhooks\//, {
      status: 401,
      body: { code: 50027, message: "Invalid Webhook Token" },
    });
    bot.chat.press(reply, "Dismiss");
    expect((await aftermath(bot, fault)).logged).toMatchObject([{ code: 50027 }]);
    expect(await bot.chat.next(() => mention(bot.chat))).toMatchObject(ANSWERED);
  });

  test("a channel that is deleted while its question is being answered is one line", async () => {
    const { chat, log } = await running("Discord");
    chat.fail(POSTS.Discord, { status: 404, body: { code: 10003, message: "Unknown Channel" } });
    mention(chat, { in: "other" });
    chat.dispatch("CHANNEL_DELETE", { id: IDS.other, guild_id: IDS.home, type: 0 });
    await until(() => log.troubles().length > 0);
    expect(await chat.ask(SUM)).toMatchObject(ANSWERED);
    expect(log.troubles()).toMatchObject([line(/has been deleted/, { channel: IDS.other })]);
  });
});

describe("on Slack", () => {
  test("a look-up that meets a 503 is made again", async () => {
    const { chat, log } = await running(SLACK);
    const fault = chat.fail(/users\.info/, { status: 503 });
    expect((await chat.mod("hide", { id: "sum" })).text).toContain("is hidden");
    expect([fault.times, log.troubles()]).toEqual([0, []]);
  });

  test("a form's text is not lost when its preview meets a 503", async () => {
    const { chat } = await running(SLACK);
    const form = await openForm(chat, "add");
    chat.fail(RESPONSES[SLACK], { status: 503 });
    expect(await chat.next(() => chat.submit(form, MEETUP))).toMatchObject({
      in: "dm",
      text: expect.stringContaining(MEETUP.body),
    });
  });

  test("a 429 that does not end is one line", async () => {
    const bot = await running(SLACK);
    const fault = bot.chat.fail(RESPONSES[SLACK], { ...TOO_MANY, times: 3 });
    await bot.chat.command("ask", { question: SUM });
    expect(await aftermath(bot, fault)).toMatchObject({ posted: [], logged: [{ code: 429 }] });
  });
});
