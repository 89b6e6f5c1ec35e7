import { describe, expect, test } from "vitest";
import { toEntry } from "../../src/search/analysis/entry.ts";
import { ANSWERS, answer, ENTRIES, fenced } from "../support/answers.ts";
import { addAnswer, MEETUP, openForm, pressed, preview } from "../support/moderating.ts";
import { CHATS, labels, running } from "../support/running.ts";

const SAVE_AS = "Save as answer";

describe.each(CHATS)("%s", (platform) => {
  describe("the form", () => {
    test("leads to a private preview, and nothing is given before Save", async () => {
      const { chat } = await running(platform);
      const typed = { ...MEETUP, body: `On Fridays.\n${fenced("(meet <up> & more)")}`, asks: "pizza night\n\n" };
      const draft = await preview(chat, await openForm(chat, "add"), typed);
      expect(draft).toMatchObject({ onlyFor: "mod", code: [{ language: "clojure", text: "(meet <up> & more)" }] });
      expect(draft.text).not.toContain("Note:");
      expect((await chat.ask("pizza night")).text).toContain("I don't know");
      expect((await pressed(chat, draft, "Save")).text).toContain("Saved as when-meetup");
      expect((await chat.ask("pizza night")).text).toMatch(/On Fridays[\s\S]*moderators · not verified/);
    });

    test.each([
      [undefined, [",", "\\,", "map"]],
      [", \\, map, filter", [",", "\\,", "map", "filter"]],
    ])("keeps the symbol that is a comma, when %j is typed", async (symbols, kept) => {
      const entries = [toEntry(answer("commas", "Do commas matter?", "No.", { symbols: [",", "\\,", "map"] }))];
      const { chat, service } = await running(platform, { entries });
      await pressed(chat, await preview(chat, await openForm(chat, "edit", { id: "commas" }), { symbols }), "Save");
      expect(service.bot.registry.libraryOf(chat.communityOf()).get("commas").symbols).toEqual(kept);
    });

    test("warns of a similar answer and of unbalanced code, and saves all the same", async () => {
      const { chat } = await running(platform);
      const typed = { title: "How do I sum a list?", body: fenced("(apply + [1 2)") };
      const draft = await preview(chat, await openForm(chat, "add"), typed);
      expect(draft.text).toMatch(/similar answer exists.*\(sum\)[\s\S]*code is unbalanced/);
      expect((await pressed(chat, draft, "Save")).text).toContain("Saved");
    });

    test.each([
      [{ title: "  ", body: "Worth keeping." }, "The title is empty"],
      [{ title: "Long?", body: "word ".repeat(500).trim() }, "2,499 characters; the limit is 1,800"],
    ])("names what it cannot save, and gives the text back (%#)", async (typed, cause) => {
      const { chat } = await running(platform);
      const draft = await preview(chat, await openForm(chat, "add"), typed);
      expect(draft).toMatchObject({ onlyFor: "mod", text: expect.stringContaining(cause) });
      expect(labels(draft)).toEqual(["Edit", "Discard"]);
      const again = await chat.form(() => chat.press(draft, "Edit"));
      expect(again.fields.body.value).toBe(typed.body);
      await preview(chat, again, MEETUP, draft);
      expect((await pressed(chat, draft, "Save")).text).toContain("Saved");
    });

    test("edits a built-in answer for this community, keeping what the form does not show", async () => {
      const { chat } = await running(platform);
      const form = await openForm(chat, "edit", { id: "sum" });
      expect(form.fields).toMatchObject({ title: { value: ANSWERS[0].title }, body: { value: ANSWERS[0].body } });
      const draft = await preview(chat, form, { body: "Use apply.\nOr reduce." });
      expect(draft.text).toContain("Use apply.\nOr reduce.");
      await pressed(chat, draft, "Save");
      const reply = await chat.ask("total of a vector");
      expect(reply.text).toMatch(/Use apply.\nOr reduce[\s\S]*Edited by this community's moderators/);
      expect(reply.menu.choices.map((it) => it.value)).toContain("thread-last");
      expect((await chat.ask("total of a vector", {}, { in: "away" })).text).toContain("Fold");
    });

    test("never cuts an answer that is too long for it", async () => {
      const { chat, service } = await running(platform);
      const form = await openForm(chat, "edit", { id: "long" });
      expect(form.fields.body).toMatchObject({ value: "", label: expect.stringContaining("Too long") });
      await pressed(chat, await preview(chat, form, { title: "A new title" }), "Save");
      const { body } = ANSWERS.find((it) => it.id === "long");
      expect(service.bot.registry.libraryOf(chat.communityOf()).get("long")).toMatchObject({
        title: "A new title",
        body,
      });
    });

    test("holds the longest id and title", async () => {
      const longest = answer("x".repeat(50), "t".repeat(150), "_*".repeat(900));
      const { chat } = await running(platform, { entries: [...ENTRIES, toEntry(longest)] });
      const draft = await preview(chat, await openForm(chat, "edit", { id: longest.id }), { body: "*_".repeat(900) });
      await pressed(chat, draft, "Save");
      expect(labels(await chat.mod("history", { id: longest.id }))).toContain("Next page");
    });

    test("tells the second of two moderators, who keeps their text", async () => {
      const { chat } = await running(platform);
      const mine = await openForm(chat, "edit", { id: "sum" });
      const theirs = await openForm(chat, "edit", { id: "sum" }, { user: "colleague" });
      await pressed(chat, await preview(chat, theirs, { body: "Their text." }), "Save");
      const draft = await pressed(chat, await preview(chat, mine, { body: "My text." }), "Save");
      expect(draft.text).toMatch(/colleague changed this answer[\s\S]*My text/);
      expect((await chat.ask("total of a vector")).text).toContain("Their text");
      await pressed(chat, draft, "Save");
      expect((await chat.ask("total of a vector")).text).toContain("My text");
    });

    test("outlives a restart, both open and as a preview", async () => {
      const { chat, restart } = await running(platform);
      const form = await openForm(chat, "add");
      const second = await restart();
      const draft = await preview(chat, form, MEETUP);
      await second.restart();
      expect((await pressed(chat, draft, "Save")).text).toContain("Saved");
    });

    test("saves once when Save is pressed twice", async () => {
      const { chat, idle } = await running(platform);
      const draft = await preview(chat, await openForm(chat, "add"), MEETUP);
      await Promise.all([chat.press(draft, "Save"), chat.press(draft, "Save")]);
      await idle();
      expect((await chat.mod("list")).text.match(/when-meetup/g)).toHaveLength(1);
    });

    test("gives back what was typed for a draft that is gone", async () => {
      const { chat } = await running(platform);
      const form = await openForm(chat, "add");
      await pressed(chat, await preview(chat, form, MEETUP), "Discard");
      const reply = await preview(chat, form, { ...MEETUP, body: "Second thoughts." });
      expect(reply).toMatchObject({
        onlyFor: "mod",
        text: expect.stringMatching(/You typed[\s\S]*Second thoughts/),
      });
      expect((await chat.mod("list")).text).toContain("No answer has been written");
    });

    test("lets no answer ping anyone", async () => {
      const { chat } = await running(platform);
      await addAnswer(chat, { title: "Meetup @everyone <!here>?", body: `<!channel> @here <@${chat.idOf("friend")}>` });
      expect((await chat.ask("Meetup @everyone <!here>?")).onlyFor).toBeUndefined();
      for (const [name, args] of [["list"], ["stats"], ["history", { id: "meetup-everyone-here" }]])
        await chat.mod(name, args);
      expect(chat.messages.flatMap((it) => it.pings)).toEqual([]);
    });
  });

  describe(SAVE_AS, () => {
    async function explained(chat) {
      const question = await chat.say("how do I knit socks?");
      return chat.replyTo(question, "Like so: ```(->> wool\n  knit)``` and enjoy", { user: "helper" });
    }

    test("fills the form from a message and its question, and credits and links the author", async () => {
      const { chat } = await running(platform);
      const message = await explained(chat);
      const form = await chat.form(() => chat.shortcut(SAVE_AS, message, "mod"));
      expect(form.fields.title.value).toBe("how do I knit socks?");
      const draft = await preview(chat, form, { title: "What makes woollen footwear?" });
      expect(draft.text).toContain("by helper");
      await pressed(chat, draft, "Save");
      const reply = await chat.ask("how do I knit socks?");
      expect(reply).toMatchObject({ onlyFor: undefined, code: [{ language: "clojure", text: "(->> wool\n  knit)" }] });
      expect(reply.text).toMatch(new RegExp(`by helper[\\s\\S]*https://\\S+${message.id.replace(".", "")}`));
    });

    test("from a member is a suggestion, which is given once a moderator accepts it", async () => {
      const { chat } = await running(platform);
      const message = await explained(chat);
      const draft = await preview(chat, await chat.form(() => chat.shortcut(SAVE_AS, message, "asker")));
      expect(labels(draft)).not.toContain("Save");
      await pressed(chat, draft, "Send for review");
      expect((await chat.mod("list")).text).toContain("No answer has been written");
      const review = await chat.mod("review");
      expect(review.text).toMatch(/suggestion[\s\S]*helper[\s\S]*knit socks/);
      expect((await pressed(chat, review, "Accept")).text).toMatch(/Saved as knit-socks[\s\S]*Nothing needs review/);
      expect((await chat.ask("how do I knit socks?")).text).toContain("by helper");
    });

    test("refuses a message without text", async () => {
      const { chat } = await running(platform);
      const picture = await chat.say("");
      expect((await chat.next(() => chat.shortcut(SAVE_AS, picture, "mod"))).text).toContain("no text");
    });
  });

  describe("a suggestion", () => {
    async function suggest(chat) {
      const form = await chat.form(() => chat.command("suggest", {}));
      await pressed(chat, await preview(chat, form, MEETUP), "Send for review");
    }

    test("can be edited before it is saved", async () => {
      const { chat } = await running(platform);
      await suggest(chat);
      const review = await chat.mod("review");
      await preview(chat, await chat.form(() => chat.press(review, "Edit")), { body: "On Mondays." }, review);
      expect((await pressed(chat, review, "Save")).text).toContain("Nothing needs review");
      expect((await chat.ask(MEETUP.title)).text).toMatch(/On Mondays[\s\S]*by asker/);
    });

    test("is saved once when two moderators accept it together", async () => {
      const { chat, idle } = await running(platform);
      await suggest(chat);
      const reviews = [await chat.mod("review"), await chat.mod("review", {}, { user: "colleague" })];
      await Promise.all(reviews.map((review) => chat.press(review, "Accept")));
      await idle();
      expect((await chat.mod("list")).text.match(/when-meetup/g)).toHaveLength(1);
    });
  });
});

describe("on Slack", () => {
  const SLACK = CHATS[1];

  test("a mention, which cannot open a form, gives a button that does", async () => {
    const { chat } = await running(SLACK);
    const reply = await chat.next(() => chat.say(`${chat.mention} mod add`, { user: "mod", in: "thread" }));
    expect(reply.onlyFor).toBe("mod");
    await preview(chat, await chat.form(() => chat.press(reply, "Open the form")), MEETUP, reply);
    expect((await pressed(chat, reply, "Save")).text).toContain("Saved");
  });

  test("a form that was open for over half an hour has its preview sent directly", async () => {
    const { chat } = await running(SLACK);
    const form = await openForm(chat, "add");
    chat.expireResponses();
    const draft = await preview(chat, form, MEETUP);
    expect(draft.in).toBe("dm");
    expect((await pressed(chat, draft, "Save", "mod")).text).toContain("Saved");
  });

  test("a saved message keeps its links, but not those that Slack guessed", async () => {
    const { chat } = await running(SLACK);
    const text = "See <https://clojure.org/?a=1&amp;b=2|the guide> on <http://clojure.java.io|clojure.java.io>/reader";
    const message = { ...(await chat.say("", { user: "helper" })), text };
    const form = await chat.form(() => chat.shortcut(SAVE_AS, message, "mod"));
    expect(form.fields.body.value).toBe("See [the guide](https://clojure.org/?a=1&b=2) on clojure.java.io/reader");
  });
});
