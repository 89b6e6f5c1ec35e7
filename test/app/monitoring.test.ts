import { once } from "node:events";
import { connect as openSocket } from "node:net";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { until } from "../stand-ins/stand-in.ts";
import { describePostgres, fragile, freshPostgres } from "../support/databases.ts";
import { running, standIn } from "../support/running.ts";
import { started } from "../support/started.ts";

const reaches = (bot, status) => until(async () => (await bot.health()).status === status);

/** Until the returned function is called, the stand-in answers neither a new socket nor a call. */
function freeze(chat) {
  let thaw;
  const thawed = new Promise((resolve) => {
    thaw = resolve;
  });
  for (const name of ["connected", "handle"]) {
    const original = chat[name].bind(chat);
    chat[name] = (...args) => thawed.then(() => original(...args));
  }
  return thaw;
}

describe("/healthz", () => {
  test.each([
    ["discord", "slack"],
    ["slack", "discord"],
  ])("follows %s down and up again, while %s answers", async (down, up) => {
    const chats = { discord: await standIn("Discord"), slack: await standIn("Slack in Socket Mode") };
    const bot = await started(Object.values(chats));
    expect(await bot.health()).toEqual({
      status: 200,
      ok: true,
      discord: "up",
      slack: "up",
      database: "up",
      search: "words",
    });
    const thaw = freeze(chats[down]);
    chats[down].socket.close(4000);
    await reaches(bot, 503);
    expect(await bot.health(`/${down}`)).toMatchObject({ status: 503, ok: false, [down]: "down", [up]: "up" });
    expect(await bot.health(`/${up}`)).toMatchObject({ status: 200, ok: true });
    expect((await chats[up].ask("how do I sum a list")).text).toContain("(reduce + ");
    thaw();
    await reaches(bot, 200);
  });

  test("a platform that shuts the bot out is down, and the process ends with the last", async () => {
    const [discord, slack] = [await standIn("Discord"), await standIn("Slack over HTTP")];
    const bot = await started([discord, slack]);
    discord.socket.close(4004);
    await bot.logged("DISCORD_TOKEN");
    expect(await bot.health()).toMatchObject({ status: 503, discord: "down", slack: "up" });
    expect((await slack.ask("how do I sum a list")).text).toContain("(reduce + ");
    slack.revoked = true;
    await slack.say("how do I sum a list", { in: "dm" });
    expect(await bot.run.ended).toMatchObject({ code: 1, stderr: expect.stringContaining("SLACK_BOT_TOKEN") });
  });

  test("a platform that hangs at the start does not hold the other back", async () => {
    const [discord, slack] = [await standIn("Discord"), await standIn("Slack over HTTP")];
    const thaw = freeze(discord);
    const bot = await started([discord, slack], {}, "Connected to Slack");
    expect((await slack.ask("how do I sum a list")).text).toContain("(reduce + ");
    expect(await bot.health()).toMatchObject({ status: 503, discord: "down", slack: "up" });
    thaw();
    await reaches(bot, 200);
  });

  test.each([
    ["Discord", "Slack in Socket Mode"],
    ["Slack in Socket Mode", "Discord"],
  ])("%s, unreachable at the start, is tried again", async (...platforms) => {
    const [late, other] = [await standIn(platforms[0]), await standIn(platforms[1])];
    late.handle = () => [503];
    const bot = await started([late, other], {}, "Trying again");
    delete late.handle;
    await reaches(bot, 200);
    expect((await late.ask("how do I sum a list")).text).toContain("(reduce + ");
    expect(bot.log().filter(({ level }) => level > 30)).toHaveLength(1);
  });

  describePostgres(() => {
    test("reports a database that is away, and stays healthy", async () => {
      const database = await fragile(await freshPostgres());
      const bot = await started([await standIn("Slack over HTTP")], { CLJBOT_DATABASE: database.location });
      database.cut();
      await bot.logged("database .* is not available");
      expect(await bot.health()).toMatchObject({ status: 200, database: "down" });
      database.mend();
      await until(async () => (await bot.health()).database === "up");
    });
  });
});

describe("/metrics", () => {
  /** The status of a request written by hand, as `fetch` chooses the version and the host itself. */
  async function statusOf({ listener }, version, ...headers) {
    const socket = openSocket(listener.port, "127.0.0.1");
    await once(socket, "connect");
    socket.write([`GET /metrics HTTP/${version}`, ...headers, "Connection: close", "", ""].join("\r\n"));
    return Number((await text(socket)).split(" ")[1]);
  }

  test("counts requests in Prometheus's format, on the loopback address", async () => {
    const chat = await standIn("Discord");
    const bot = await started([chat]);
    expect(await bot.logged("Listening")).toMatchObject({ host: "127.0.0.1" });
    for (const question of ["how do I sum a list", "zorblax"]) await chat.ask(question);
    await chat.mod("list", {}, { user: "asker" });
    const response = await fetch(`http://127.0.0.1:${bot.port}/metrics`);
    expect(response.headers.get("content-type")).toMatch(/^text\/plain; version=0\.0\.4/);
    const samples = (await response.text()).split("\n").filter((line) => /^[^#]/.test(line));
    expect(samples).toEqual(
      expect.arrayContaining([
        'cljbot_requests_total{platform="discord",name="ask",ending="done"} 2',
        'cljbot_requests_total{platform="discord",name="mod list",ending="refused"} 1',
        'cljbot_request_seconds_count{name="ask"} 2',
        'cljbot_up{connection="discord"} 1',
        expect.stringMatching(/^process_resident_memory_bytes \d+$/),
      ]),
    );
  });

  test("is refused to what a proxy passes along", async () => {
    const { service } = await running("Slack over HTTP");
    expect(await statusOf(service, "1.1", "Host: localhost")).toBe(200);
    expect(await statusOf(service, "1.1", "Host: localhost", "X-Forwarded-For: 192.0.2.1")).toBe(403);
    expect(await statusOf(service, "1.1", "Host: bot.example.com")).toBe(403);
    expect(await statusOf(service, "1.0", "Host: 127.0.0.1:3000")).toBe(403);
  });

  test("with a token, is shown to whoever has it and to nobody else", async () => {
    const { service } = await running("Slack over HTTP", { env: { CLJBOT_METRICS_TOKEN: "sesame" } });
    expect(await statusOf(service, "1.1", "Host: bot.example.com", "Authorization: Bearer sesame")).toBe(200);
    expect(await statusOf(service, "1.1", "Host: localhost", "Authorization: Bearer barley")).toBe(403);
    expect(await statusOf(service, "1.1", "Host: localhost")).toBe(403);
  });
});

describe("the log", () => {
  test.each(["Discord", "Slack in Socket Mode"])("holds no token or message when %s refuses a reply", async (name) => {
    const chat = await standIn(name);
    const bot = await started([chat]);
    await chat.ask("zorblax quux");
    await chat.next(() => chat.command("eval", { code: "(zorblax" }));
    chat.handle = () => [400, { ok: false, error: "invalid_arguments", code: 50035, message: "Invalid Form Body" }];
    await chat.command("eval", { code: '"zorblax"' });
    await chat.say(`${chat.mention} eval "zorblax"`, { in: "other" });
    await until(() => bot.log().filter(({ msg }) => msg.includes("Could not reply")).length >= 2);
    const { stderr } = await bot.stop();
    for (const line of bot.log()) expect(Object.keys(line)).toEqual(expect.arrayContaining(["level", "time", "msg"]));
    expect(stderr).not.toMatch(/zorblax|stand-in|token-\d|\/respond\/\d/);
  });

  test("names the signing secret, once, when signatures are wrong", async () => {
    const { chat, log } = await running("Slack over HTTP", { env: { SLACK_SIGNING_SECRET: "mistyped" } });
    for (let n = 0; n < 3; n++) expect((await chat.signedPost("slash_commands", {})).status).toBe(401);
    expect(log.lines.filter(({ message }) => message.includes("SLACK_SIGNING_SECRET"))).toHaveLength(1);
  });
});
