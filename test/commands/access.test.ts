import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../commands/index.ts";
import * as discord from "../../src/adapters/discord/platform.ts";
import { isMod, optionsOn } from "../../src/core/definition.ts";
import { isRequired } from "../../src/core/options.ts";
import { IDS } from "../stand-ins/discord.ts";
import { addAnswer, MEETUP, openForm, pressed, preview } from "../support/moderating.ts";
import { contentsOf } from "../support/process.ts";
import { CHATS, running } from "../support/running.ts";

const [DISCORD, SLACK] = CHATS;
const MOD_COMMANDS = COMMANDS.filter(isMod);
const UNLIMITED = { env: { CLJBOT_PERSON_RATE: "1000" } };
const REFUSED = /Only this community's (moderators|admins) can do that/;

/** Arguments with which a moderator would succeed. */
function argsFor(command, id) {
  const required = optionsOn(discord.DISCORD, command).filter(([, option]) => isRequired(option));
  return Object.fromEntries(
    required.map(([name, { choices }]) => [name, choices?.[0] ?? (name === "id" ? id : "pizza")]),
  );
}

/** All that is stored, but for the record of which events have come. */
async function stored({ service, idle }) {
  await idle();
  const { claims, ...contents } = await contentsOf(service.bot.registry.store);
  return contents;
}

const mayModerate = async (chat, user) => !REFUSED.test((await chat.mod("list", {}, { user })).text);

describe.each(CHATS)("%s", (platform) => {
  test("a member is refused every moderator command", async () => {
    const bot = await running(platform, UNLIMITED);
    const { chat } = bot;
    const before = await stored(bot);
    const attempts = [
      ...MOD_COMMANDS.map((command) => [command.name, argsFor(command, "sum")]),
      ["mod auto", { mode: "reply" }],
      ["mod moderators", { change: "add", who: "asker" }],
    ];
    for (const [name, args] of attempts) {
      const reply = await chat.next(() => chat.command(name, args));
      expect(reply, name).toMatchObject({ onlyFor: "asker", text: expect.stringMatching(REFUSED) });
    }
    expect(chat.forms).toEqual([]);
    expect(await stored(bot)).toEqual(before);
  });

  test("a moderator who has stepped down is refused every button, menu and form", async () => {
    const bot = await running(platform, UNLIMITED);
    const { chat } = bot;
    for (const question of ["sort a map", "bake sourdough"]) await chat.ask(question);
    await bot.idle();
    const form = await openForm(chat, "add");
    const draft = await preview(chat, form, MEETUP);
    const reviews = [await chat.mod("review"), await pressed(chat, await chat.mod("review"), "Skip")];
    const before = await stored(bot);
    delete chat.ranks.mod;

    const state = draft.buttons[0].id.split(":")[1];
    const attempts = [
      () => chat.submit(form, MEETUP),
      ...[draft, ...reviews].flatMap((message) =>
        message.buttons.map(
          ({ label }) =>
            () =>
              chat.press(message, label),
        ),
      ),
      () =>
        chat.pick(
          reviews.find((it) => it.text.includes("sort a map")),
          "by value",
        ),
      ...MOD_COMMANDS.flatMap(({ actions = {} }) => Object.keys(actions)).map(
        (action) => () => chat.interact(draft, `${action}:${state}`, undefined, "mod"),
      ),
    ];
    for (const attempt of attempts) {
      expect(await chat.next(attempt)).toMatchObject({ onlyFor: "mod", text: expect.stringMatching(REFUSED) });
    }
    expect(await stored(bot)).toEqual(before);
  });

  test("a draft is its author's alone", async () => {
    const { chat } = await running(platform);
    const draft = await preview(chat, await openForm(chat, "add"), MEETUP);
    expect((await chat.next(() => chat.press(draft, "Save", "colleague"))).text).toContain("That draft");
    expect((await chat.mod("list")).text).toContain("No answer has been written");
  });

  test("another community gets nothing through search, an id or a button", async () => {
    const bot = await running(platform, UNLIMITED);
    const { chat } = bot;
    await addAnswer(chat);
    const reply = await chat.ask(MEETUP.title, { private: true }, { user: "mod" });
    await chat.ask("bake sourdough");
    const draft = await preview(chat, await openForm(chat, "edit", { id: "when-meetup" }));
    await bot.idle();
    const review = await chat.mod("review");
    const [before, seen] = [await stored(bot), chat.messages.length];

    const away = { in: "away" };
    for (const command of MOD_COMMANDS.filter(({ options }) => options.id)) {
      const refusal = await chat.mod(command.name.slice(4), argsFor(command, "when-meetup"), away);
      expect(refusal.text, command.name).toContain('There is no answer "when-meetup"');
    }
    for (const name of ["list", "stats", "review"]) await chat.mod(name, {}, away);
    const carrier = await chat.mod("hide", { id: "when-meetip" }, away);
    expect(carrier.text).not.toContain("when-meetup");
    const ids = [reply, draft, review].flatMap((message) => message.buttons.map((button) => button.id));
    for (const id of [...ids, "history:when-meetup:0"]) {
      await chat.interact(carrier, id, undefined, "mod");
      await bot.idle();
      expect(carrier.text).not.toMatch(/Fridays|sourdough/);
    }
    expect(await stored(bot)).toEqual(before);
    for (const question of ["meetup", "id:when-meetup"]) await chat.ask(question, {}, away);
    expect(chat.messages.slice(seen).filter((it) => /When is the|Fridays|sourdough/.test(it.text))).toEqual([]);
  });

  test("an admin names a moderator, who can name nobody, and only for this community", async () => {
    const { chat } = await running(platform);
    const name = (change, user) => chat.mod("moderators", { change, who: "helper" }, { user });
    expect(await name("add", "admin")).toMatchObject({ pings: [], text: expect.stringContaining(chat.idOf("helper")) });
    expect(await mayModerate(chat, "helper")).toBe(true);
    expect((await chat.mod("list", {}, { user: "helper", in: "away" })).text).toMatch(REFUSED);
    expect((await name("remove", "helper")).text).toMatch(REFUSED);
    await name("remove", "admin");
    expect(await mayModerate(chat, "helper")).toBe(false);
  });
});

describe("on Discord", () => {
  test("an admin names a role, but not the one that everyone has", async () => {
    const { chat } = await running(DISCORD);
    const name = (role, user) => chat.mod("moderators", { change: "add", who: { role } }, { user });
    chat.roles.helper = [IDS.helpers];
    expect((await name(IDS.helpers, "mod")).text).toMatch(REFUSED);
    expect(await mayModerate(chat, "helper")).toBe(false);
    await name(IDS.helpers, "admin");
    expect(await mayModerate(chat, "helper")).toBe(true);
    expect((await name(IDS.home, "admin")).text).toContain("everyone a moderator");
    expect(await mayModerate(chat, "asker")).toBe(false);
  });

  test("nobody moderates in a direct message, or through a mention", async () => {
    const { chat } = await running(DISCORD);
    expect((await chat.mod("list", {}, { user: "admin", in: "dm" })).text).toMatch(REFUSED);
    expect((await chat.next(() => chat.say("mod hide sum", { user: "admin", in: "dm" }))).text).toMatch(REFUSED);
    expect((await chat.next(() => chat.say(`${chat.mention} mod review`, { user: "admin" }))).text).toContain(
      "/clj-mod",
    );
  });

  test("autocomplete offers a community's answers only there, and hidden ones only to its moderators", async () => {
    const { chat } = await running(DISCORD);
    await addAnswer(chat);
    const offers = async (where) => JSON.stringify(await chat.autocomplete("meetup", where)).includes("when-meetup");
    expect([await offers({}), await offers({ in: "away" }), await offers({ in: "dm" })]).toEqual([true, false, false]);
    await chat.mod("hide", { id: "when-meetup" });
    const restoring = { command: "mod restore", option: "id", user: "mod" };
    expect(await offers(restoring)).toBe(true);
    for (const where of [{}, { ...restoring, user: "asker" }, { ...restoring, in: "away" }]) {
      expect(await offers(where)).toBe(false);
    }
  });
});

describe("on Slack", () => {
  test("an admin of another workspace is a member here", async () => {
    const { chat } = await running(SLACK);
    chat.strangers.push("colleague");
    expect(await mayModerate(chat, "colleague")).toBe(false);
  });

  test("a look-up that fails is a refusal, which gives back what was typed", async () => {
    const { chat, log } = await running(SLACK);
    const form = await openForm(chat, "add");
    chat.failing["users.info"] = "internal_error";
    expect((await chat.mod("hide", { id: "sum" })).text).toContain("could not check");
    expect((await preview(chat, form, MEETUP)).text).toMatch(/could not check[\s\S]*When is the meetup\?\s+On Fridays/);
    expect((await chat.ask("total of a vector")).text).toContain("Fold");
    expect(log.errors()).toMatchObject(Array(2).fill({ error: expect.stringContaining("internal_error") }));
  });
});

test("on Slack, a mistyped moderator command gets the nearest one in private, and is not searched", async () => {
  const { chat, idle } = await running(SLACK);
  for (const text of ["mod reveiw", "mod taech sum how do I sum a list"]) {
    const reply = await chat.next(() => chat.slash(text, { user: "mod" }));
    expect(reply).toMatchObject({
      onlyFor: "mod",
      text: expect.stringMatching(/Did you mean .clj mod (review|teach)/),
    });
  }
  await idle();
  expect((await chat.mod("stats")).text).toContain("Asked: 0");
});
