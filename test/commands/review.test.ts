import { describe, expect, test } from "vitest";
import { DAY_MS } from "../../src/store/schema.ts";
import { timePasses } from "../support/clock.ts";
import { describeDatabases } from "../support/databases.ts";
import { addAnswer, openForm, pressed, preview } from "../support/moderating.ts";
import { processOn, textOf, written } from "../support/process.ts";
import { CHATS, PLATFORMS, running } from "../support/running.ts";

const MISS = "how do I bake sourdough?";
const SUM = "how do I sum a list";

describe.each(Object.keys(PLATFORMS))("%s", (platform) => {
  describeDatabases((fresh) => {
    test("a miss is answered in review, and then for the next asker, also after a restart", async () => {
      const { chat, idle, restart, log } = await running(platform, { database: await fresh() });
      expect((await chat.ask(MISS)).text).toContain("I don't know");
      await idle();
      const review = await chat.mod("review");
      expect(review).toMatchObject({ onlyFor: "mod", text: expect.stringContaining(MISS) });
      const form = await chat.form(() => chat.press(review, "Write an answer"));
      // The moderator's title has none of the asker's words.
      await preview(chat, form, { title: "What makes a loaf rise?", body: "Wild yeast." }, review);
      expect((await pressed(chat, review, "Save")).text).toContain("Nothing needs review");

      const answered = { onlyFor: undefined, text: expect.stringContaining("Wild yeast") };
      expect(await chat.ask(MISS, {}, { user: "next" })).toMatchObject(answered);
      await restart();
      expect(await chat.ask(MISS, {}, { user: "later" })).toMatchObject(answered);
      expect(log.errors()).toEqual([]);
    });
  });
});

describe.each(CHATS)("%s", (platform) => {
  describe("review", () => {
    test("walks from the most frequent on, and teaches or dismisses in one click", async () => {
      const { chat, idle } = await running(platform);
      for (const question of [MISS, "sort a map", "sorting maps"]) await chat.ask(question);
      await idle();
      const review = await chat.mod("review");
      expect(review.text).toMatch(/asked 2 times[\s\S]*sort a map[\s\S]*1 of 2/);
      expect((await pressed(chat, review, "Skip")).text).toContain(MISS);
      expect((await pressed(chat, review, "Dismiss")).text).toMatch(/sort a map[\s\S]*1 of 1/);
      await chat.changes(review, () => chat.pick(review, "by value"));
      expect(review.text).toMatch(/Taught to sort-values[\s\S]*Nothing needs review/);
      expect(await chat.ask("sort a map")).toMatchObject({
        onlyFor: undefined,
        text: expect.stringContaining("its entries"),
      });
    });

    test("says so when a colleague was quicker", async () => {
      const { chat, idle } = await running(platform);
      await chat.ask(MISS);
      await idle();
      const [mine, theirs] = [await chat.mod("review"), await chat.mod("review", {}, { user: "colleague" })];
      await pressed(chat, theirs, "Dismiss");
      expect((await pressed(chat, mine, "Write an answer")).text).toContain("dealt with that already");
    });

    test("keeps only unanswered questions, without who asked, until they expire", async () => {
      const { chat, idle, service } = await running(platform);
      await chat.ask("the total of a vector");
      await chat.say("just chatting");
      await chat.ask(`bake sourdough for <@${chat.idOf("friend")}>`);
      await idle();
      const stored = await textOf(service.bot.registry.store);
      expect(stored).toContain("bake sourdough for @someone");
      expect(stored).not.toMatch(new RegExp(`vector|chatting|asker|${chat.idOf("asker")}|${chat.idOf("friend")}`));
      timePasses(91 * DAY_MS);
      expect((await chat.mod("review")).text).toContain("Nothing needs review");
    });
  });

  describe("votes", () => {
    test("count once a person, and can be changed", async () => {
      const { chat } = await running(platform);
      const reply = await chat.ask(SUM);
      for (const user of ["asker", "asker", "friend"]) {
        expect((await chat.next(() => chat.press(reply, "Helpful", user))).onlyFor).toBe(user);
      }
      expect((await chat.mod("stats")).text).toContain("Helpful: 2 of 2");
      await chat.next(() => chat.press(reply, "Not it"));
      expect((await chat.mod("stats")).text).toContain("Helpful: 1 of 2");
    });

    test("Not it offers the next matches, and brings the answer to review until it is dealt with", async () => {
      const { chat } = await running(platform);
      const reply = await chat.ask("How do I sort a map by key?");
      const others = await chat.next(() => chat.press(reply, "Not it"));
      expect(others.onlyFor).toBe("asker");
      expect((await chat.changes(others, () => chat.pick(others, "by value"))).text).toContain("its entries");
      const review = await chat.mod("review");
      expect(review.text).toMatch(/"Not it" once[\s\S]*by key/);
      expect((await pressed(chat, review, "Dismiss")).text).toContain("Nothing needs review");
      await chat.next(() => chat.press(reply, "Not it", "friend"));
      expect((await pressed(chat, await chat.mod("review"), "Hide")).text).toContain("sort-keys is hidden");
      expect((await chat.next(() => chat.press(reply, "Helpful"))).text).toContain("no longer in the library");
    });
  });

  test("stats count a week or a month", async () => {
    const { chat, idle } = await running(platform);
    await chat.ask("knit socks");
    await idle();
    timePasses(10 * DAY_MS);
    for (const question of [SUM, SUM, "->>", MISS]) await chat.ask(question);
    await idle();
    const week = await chat.mod("stats");
    expect(week.text).toMatch(
      /Asked: 4\. Answered: 3\.[\s\S]*2 × How do I add up[\s\S]*Top gaps[\s\S]*1 × how do I bake/,
    );
    expect(week.text).not.toContain("socks");
    expect((await chat.mod("stats", { period: "month" })).text).toMatch(/Asked: 5\.[\s\S]*knit socks/);
  });

  describe("an answer", () => {
    test("is taught, hidden and restored, with a history that can be gone back in", async () => {
      const { chat } = await running(platform);
      const id = "when-meetup";
      const given = async () => (await chat.ask("pizza -> night & day")).text;
      await addAnswer(chat);
      await chat.mod("teach", { id, question: "pizza -> night & day" });
      await pressed(chat, await preview(chat, await openForm(chat, "edit", { id }), { body: "On Mondays." }), "Save");
      expect(await given()).toContain("On Mondays");
      await chat.mod("hide", { id }, { user: "colleague" });
      expect(await given()).not.toContain("meetup");
      expect((await chat.mod("list")).text).toContain("(written here, taught, hidden)");
      await chat.mod("restore", { id });
      expect(await given()).toContain("On Mondays");

      const history = await chat.mod("history", { id });
      expect(history.text).toMatch(/Version 4\W+\d{4}-\d\d-\d\d \d\d:\d\d UTC, by colleague: hid/);
      expect(history.code[0].text).toBe("- On Fridays.\n+ On Mondays.");
      await chat.mod("revert", { id, version: "2" });
      expect(await given()).toContain("On Fridays");
      await chat.mod("revert", { id });
      expect(await given()).toContain("On Mondays");
      expect((await chat.mod("revert", { id, version: "99" })).text).toContain("versions 0 to 7, and no 99");
    });

    test("that is unknown gets the nearest ids, and what was typed", async () => {
      const { chat } = await running(platform);
      for (const name of ["edit", "hide", "restore", "history", "revert"]) {
        const refusal = { onlyFor: "mod", text: expect.stringContaining("Did you mean sort-keys") };
        expect(await chat.mod(name, { id: "sort-kyes" })).toMatchObject(refusal);
      }
      expect((await chat.mod("teach", { id: "nope", question: "pizza night" })).text).toMatch(
        /no answer "nope".*pizza night/,
      );
    });

    test("is on one page of a long list", async () => {
      const { chat, database, service } = await running(platform);
      const editor = (await processOn(database)).editor("mod", chat.communityOf());
      for (let n = 10; n < 40; n++) await editor.save(written("A long title. ".repeat(10), "", { id: `own-${n}` }));
      await service.bot.registry.sync();
      const list = await chat.mod("list");
      const ids = list.text.match(/own-\d+/g);
      expect(ids.length).toBeLessThan(30);
      while (list.text.match(/page (\d) of (?!\1)/))
        ids.push(...(await pressed(chat, list, "Next page")).text.match(/own-\d+/g));
      expect(ids).toEqual(Array.from({ length: 30 }, (_, n) => `own-${n + 10}`));
    });
  });
});
