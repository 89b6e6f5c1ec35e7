import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { recordQuestion } from "../../src/library/review/statistics.ts";
import { claim } from "../../src/store/claims.ts";
import { historyOf } from "../../src/store/curations.ts";
import { putDraft } from "../../src/store/drafts.ts";
import { expire } from "../../src/store/erase.ts";
import { addNote } from "../../src/store/reviews.ts";
import { DAY_MS } from "../../src/store/schema.ts";
import { cljbot } from "../support/cli.ts";
import { timePasses } from "../support/clock.ts";
import { describeDatabases, freshSqlite } from "../support/databases.ts";
import { AWAY, contentsOf, HOME, processOn, textOf, written } from "../support/process.ts";

/** Leaves every kind of trace that a member can. */
async function takePart({ store, registry, editor }, community, name) {
  const credit = { author: name, url: `https://example.org/${name}`, member: `discord:${name}` };
  const id = await editor(name, community).save(written("When is the meetup?", "On Fridays.", { credit }));
  await editor("mod", community).teach(id, ["pizza night"]);
  await editor(name, community).vote("sum", true);
  await registry.settingsOf(community).set(`mute:${name}`, "on");
  await registry.settingsOf(community).set(`moderator:${name}`, "on");
  await store.write(async (db) => {
    await recordQuestion(db, community, `bake sourdough with <@${name}>`, undefined);
    await addNote(db, community, `by-${name.length}`, {
      kind: "suggestion",
      answer: written("Slides?", "Here.", { credit }),
    });
    await putDraft(db, { id: community + name, community, member: credit.member, answer: written("Half written") });
    await claim(db, `${community}:person:${name}`, DAY_MS);
  });
}

const forget = (location, ...args) => cljbot(["forget", ...args], { env: { CLJBOT_DATABASE: location } });

describeDatabases((fresh) => {
  test("questions, drafts and claims expire; answers and suggestions stay", async () => {
    const bot = await processOn(await fresh());
    await takePart(bot, HOME, "leaver");
    const after = async (days) => {
      timePasses(days * DAY_MS);
      await bot.store.write((db) => expire(db, 90 * DAY_MS));
      return textOf(bot.store);
    };
    expect(await after(0)).toMatch(/^(?=.*:person:)(?=.*Half written)/s);
    expect(await after(8)).not.toMatch(/:person:|Half written/);
    expect(await after(81)).toContain("sourdough");
    expect(await after(2)).not.toContain("sourdough");
    expect(await after(1000)).toMatch(/^(?=.*Slides)(?=.*On Fridays)/s);
    expect((await contentsOf(bot.store)).usage).toEqual([]);
  });

  test("questions expire also where only the terminal is used", async () => {
    const location = await fresh();
    const { store } = await processOn(location);
    timePasses(-3 * DAY_MS);
    await store.write((db) => recordQuestion(db, "terminal", "bake sourdough", undefined));
    await cljbot(["mod", "list"], { env: { CLJBOT_DATABASE: location, CLJBOT_QUESTION_DAYS: "2" } });
    expect(await textOf(store)).not.toContain("sourdough");
  });

  test("forgetting a member removes every trace of them, and keeps the community's answers", async () => {
    const location = await fresh();
    const bot = await processOn(location);
    await takePart(bot, HOME, "leaver");
    await takePart(bot, AWAY, "leaver");
    await takePart(bot, HOME, "regular");
    expect((await forget(location, "--user", "discord:leaver")).code).toBe(0);

    expect(await textOf(bot.store)).not.toContain("leaver");
    await bot.registry.sync();
    expect(bot.library().get("when-meetup")).toMatchObject({ body: "On Fridays." });
    expect(bot.library().get("when-meetup").credit).toBeUndefined();
    expect(bot.library().get("when-meetup-2").credit.author).toBe("regular");
    expect(bot.registry.settingsOf(HOME).names().sort()).toEqual(["moderator:regular", "mute:regular"]);
    expect((await bot.store.read((db) => historyOf(db, HOME, "when-meetup"))).at(-1).name).toBe("someone");
  });

  test("forgetting a community removes all of it, also from a running bot, and nothing of another", async () => {
    const location = await fresh();
    const bot = await processOn(location);
    await takePart(bot, `${HOME}0`, "regular");
    const { clock, revisions, ...before } = await contentsOf(bot.store);
    await takePart(bot, HOME, "leaver");
    expect((await forget(location, "--community", HOME)).code).toBe(0);

    expect(await contentsOf(bot.store)).toMatchObject(before);
    await bot.registry.sync();
    expect(bot.library().get("when-meetup")).toBeUndefined();
    expect(bot.registry.settingsOf(HOME).names().length).toBe(0);
  });
});

test("what is forgotten is gone from SQLite's files too, while the bot runs", async () => {
  const location = freshSqlite();
  await takePart(await processOn(location), HOME, "leaver");
  const bytes = () =>
    readdirSync(dirname(location))
      .map((name) => readFileSync(join(dirname(location), name)))
      .join();
  await forget(location, "--user", "discord:leaver");
  expect(bytes()).toContain("On Fridays");
  expect(bytes()).not.toContain("leaver");
});

test.each([[[]], [["--user", "leaver"]], [["--user", "slack:U1", "--community", HOME]]])(
  "forget %j is wrong usage",
  async (args) => {
    expect(await forget(freshSqlite(), ...args)).toMatchObject({ code: 2, stderr: expect.stringContaining("--user") });
  },
);
