import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MODERATORS } from "../../../src/answers/answer.ts";
import { surenessOf } from "../../../src/features/auto-reply/features.ts";
import { BARS, replyGate } from "../../../src/features/auto-reply/gate.ts";
import { trainedGate } from "../../../src/features/auto-reply/trained.ts";
import { Editor } from "../../../src/library/editing/editor.ts";
import { measureReplies, offersIn, reaching } from "../../../training/accuracy/chat.ts";
import { readQuestions } from "../../../training/questions.ts";
import { answer } from "../../support/answers.ts";
import { builtInBot } from "../../support/built-in.ts";
import { describeModes } from "../../support/model.ts";

describeModes(async (model) => {
  const { bot, library } = await builtInBot(model);

  const decided = (text, more = {}, bar = BARS.careful) =>
    replyGate.decide({ id: "1", text, inConversation: false, ...more }, library, bar);

  const NOT_A_FUNCTION = `Execution error (ClassCastException) at shop.cart/total (cart.clj:12).
class java.lang.Long cannot be cast to class clojure.lang.IFn`;

  describe("it speaks for", () => {
    test.each([
      ["How do I sum a list of numbers?", "sum-numbers"],
      ["hi all, how do i reverse a string", "reverse-string"],
      ["is there a way to remove nil values from a map? thanks!", "remove-nil-values"],
      ["what does `->>` mean", "thread-first-vs-thread-last"],
      ["in a deps.edn project how do I list outdated dependencies", "outdated-dependencies"],
      ["difference between map and mapv?", "map-vs-mapv"],
      ["how do I close a channel?", "async-close"],
      ["how do I get the keys of a map?", "keys-and-vals"],
      [NOT_A_FUNCTION, "number-not-ifn"],
      [`I'm getting ${NOT_A_FUNCTION}`, "number-not-ifn"],
      [`why do I get this?\n\`\`\`\n${NOT_A_FUNCTION}\n\`\`\``, "number-not-ifn"],
    ])("%j", async (text, id) => {
      expect((await decided(text)).match?.answer.id).toBe(id);
    });

    test("a forum post whose title is no sentence", async () => {
      const text = "Reversing a string\nThanks for any help";
      expect((await decided(text)).match).toBeUndefined();
      expect((await decided(text, { thread: "1" })).match?.answer.id).toBe("reverse-string");
    });
  });

  describe("it is silent, and says why, on", () => {
    test.each([
      ["You reverse a string with `str/reverse`.", "asks nothing"],
      ["that is how I reverse a string", "asks nothing"],
      ["<@42> how do I reverse a string?", "another person"],
      ["how does your code reverse a string?", "another person"],
      ["did you try to reverse the string?", /suggests|another person/],
      ["why not reverse the string?", "suggests"],
      ["isn't that just reversing a string?", "suggests"],
      ["ok but how do I reverse a string?", "carries on"],
      ["> how do I reverse a string?", "quotes"],
      ["how do I reverse that?", "points back"],
      ["what is a good library to parse JSON?", "experience or advice"],
      ["how do I reverse a string in Python?", /not sure|another language|no answer/],
      ["how do I reverse a string inside a Kubernetes admission webhook?", /not sure|tool|no answer/],
      ["how do I bake sourdough bread?", /not sure|no answer/],
      ["how do I bake bread?", /not sure|no answer|does not cover/],
      ["how do I merge two branches?", /"branches"/],
      ["how do I run my tests in cider?", /not sure|no answer|particular tool/],
      ["how do I generate a random uuid in snowflake?", /"snowflake"|particular tool/],
      ["what does the function return?", "not sure"],
      ["how big is the file?", "not sure"],
      ["is there an else branch at all?", "points back"],
      ["how do I fix this error", "points back"],
      ["how else can I remove duplicates?", "carries on"],
      ["how do I run the tests then?", "carries on"],
      ["what does `lein deps :tree` say?", "another person"],
      ["which version of Clojure?", "another person"],
      ["hint: what does apply do?", "knows the answer"],
      ["How do I update a nested map? Use update-in.", "knows the answer"],
      ["how do I reverse a string? str/reverse", "knows the answer"],
      ["how do I reverse a string? nvm", "settled"],
      ["how would you explain macros to a beginner?", "experience or advice"],
      ["contains? checks keys, that's why it is false on a vector", "remarks"],
      ["I used to wonder how to reload a namespace", "asks nothing"],
      [`tried that and got ${NOT_A_FUNCTION}`, "carries on"],
      [`this throws\n${NOT_A_FUNCTION}`, "asks nothing"],
      ["got rid of the java.lang.ArithmeticException: Divide by zero", "asks nothing"],
      ["Map literal must contain an even number of forms, so which key has no value?", "another person's error"],
      ["Syntax error compiling at (src/shop/cart.clj:3:1).", "first line of an error"],
      [`user=> (1 2)\n${NOT_A_FUNCTION}`, "asks nothing"],
      [`I get this:\n\`\`\`\n(defn total [xs]\n  (let [n 1]\n    (n xs)))\n${NOT_A_FUNCTION}\n\`\`\``, "shows code"],
      ["how do I reverse a string? ".repeat(300), "too long"],
    ])("message %#", async (text, reason) => {
      expect(await decided(text)).toEqual({ reason: expect.stringMatching(reason) });
    });

    test("a conversation that is under way", async () => {
      expect(await decided("How do I reverse a string?", { inConversation: true })).toEqual({
        reason: "it is part of a conversation",
      });
    });
  });

  test("a community's own answer is volunteered for a short question in any form", async () => {
    const theirs = () => bot.registry.libraryOf("slack:T1");
    const calendar = answer("calendar", "Where is the meetup calendar?", "It is pinned.", { source: MODERATORS });
    const id = await new Editor(bot.registry, theirs(), { member: "U1", name: "moderator" }).save(calendar);
    const message = { id: "1", text: "where's the meetup calendar?", inConversation: false };
    expect((await replyGate.decide(message, theirs(), BARS.careful)).match?.answer.id).toBe(id);
  });

  test.each([
    ["unchanged", (it) => it],
    ["with other prose", (it) => ({ ...it, body: `${it.body}\n\nAsk in the help channel for more.` })],
  ])("a built-in answer that is saved %s keeps its guards", async (name, edit) => {
    const theirs = bot.registry.libraryOf(`slack:${name.length}`);
    const editor = new Editor(bot.registry, theirs, { member: "U1", name: "moderator" });
    for (const text of ["what is the error message?", "what does the function return?", "how big is the file?"]) {
      const [before] = (await theirs.search(text)).matches;
      await editor.save(edit(before.answer));
      await bot.registry.embedder?.idle();
      const [after] = (await theirs.search(text)).matches;
      expect(after.answer).toMatchObject({ id: before.answer.id, source: MODERATORS });
      // Changed prose gets vectors of its own, which may match a little better than the trained one.
      expect(surenessOf({ text }, after)).toBeLessThan(surenessOf({ text }, before) + 0.15);
      expect((await replyGate.decide({ id: "1", text }, theirs, BARS.eager)).match).toBeUndefined();
    }
  });

  test("every often-asked answer is in the library", () => {
    const ids = [...trainedGate().oftenAsked];
    expect(ids.length).toBeGreaterThan(100);
    expect(ids.filter((id) => !library.get(id))).toEqual([]);
  });

  test.each([
    ["held-out", 0.5],
    ["held-out-short", 0.7],
    ["held-out-long", 0.15],
  ])("on the model-written chat of %s, `careful` keeps its precision, at a recall of %d", async (name, least) => {
    const messages = readQuestions(`${import.meta.dirname}/../../chat/${name}.jsonl`);
    const { precision, recall } = measureReplies(reaching(await offersIn(messages, library), BARS.careful), messages);
    expect(precision[0] / precision[1]).toBeGreaterThanOrEqual(0.85);
    expect(recall[0] / recall[1]).toBeGreaterThanOrEqual(least);
  });

  test("any text gets a reason, and `eager` says all that `careful` does", async () => {
    const word = fc.constantFrom(..."how do i reverse sort a string map ? ` ``` > <@1> you \n Error: (".split(" "));
    const text = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.array(word).map((words) => words.join(" ")),
    );
    await fc.assert(
      fc.asyncProperty(text, async (it) => {
        const careful = await decided(it);
        expect(careful.reason).not.toBe("");
        if (careful.match) expect(await decided(it, {}, BARS.eager)).toEqual(careful);
      }),
    );
  });
});
