import { describe, expect, test } from "vitest";
import { DISCORD } from "../../src/adapters/discord/platform.ts";
import * as discord from "../../src/adapters/discord/render.ts";
import { SLACK } from "../../src/adapters/slack/platform.ts";
import * as slack from "../../src/adapters/slack/render.ts";
import { readAnswerFiles } from "../../src/answers/folder.ts";
import { BUILT_IN_FOLDER } from "../../src/answers/paths.ts";
import { libraryFaults } from "../../src/answers/standards.ts";
import { shortIdOf } from "../../src/library/short-id.ts";
import * as discordRules from "../stand-ins/discord-rules.ts";
import * as slackRules from "../stand-ins/slack-rules.ts";
import { builtInBot } from "../support/built-in.ts";
import { describeModes } from "../support/model.ts";

const { bot, library } = await builtInBot();
const answers = Array.from(library.ids(), (id) => library.get(id));

test("the library meets its own standards", () => {
  expect(libraryFaults(readAnswerFiles([BUILT_IN_FOLDER]))).toEqual([]);
});

test("no two answers share a short id, and short ids never change", () => {
  expect(new Set(answers.map(({ id }) => shortIdOf(id))).size).toBe(answers.length);
  expect(shortIdOf("sum-numbers")).toBe("8pgbw6hj");
});

test.each([
  ["Discord", DISCORD, (reply) => discordRules.messageFaults(discord.render(reply))],
  ["Slack", SLACK, (reply) => slackRules.messageFaults(slack.render(reply))],
])("every answer is one valid message on %s", async (_, platform, faultsOf) => {
  const member = "9".repeat(20);
  const origin = { platform, community: "terminal", user: member, direct: false, unrecorded: true };
  for (const { id, title } of answers) {
    const reply = await bot.run("ask", { question: `id:${id}`, to: member }, origin);
    expect({ title: reply.title, faults: faultsOf(reply) }).toEqual({ title, faults: [] });
    expect(reply.footer, id).not.toMatch(/page 1|does not fit/);
  }
});

describeModes(async (model) => {
  const { library } = await builtInBot(model);
  const first = async (question) => (await library.search(question)).matches[0]?.answer;

  describe("a bare symbol finds the answer about that very symbol", () => {
    const SYMBOLS = `#_ @ -> ->> ~ ~@ ' \` ^ #' #( #{ #" #? #?@ #: #:: ## #= #inst :: : & % %& _ \\ ; , . .. $ # = == not=
    some some? <! <!! >! >!! as-> some-> cond-> swap! *1 for if and or into`;
    test.each(SYMBOLS.split(/\s+/))("%s", async (symbol) => {
      const about = (it) => it.replace(/^(#[({"]).*/, "$1").replace(/^clojure[\w.]+\//, "");
      expect((await first(symbol)).symbols.slice(0, 4).map(about)).toContain(symbol);
    });
  });

  test.each([
    ["->>", "thread-first-vs-thread-last"],
    ["or", "and-or"],
    ["merge", "merge-maps"],
    [">", "compare-numbers"],
    [">!", "async-take-put"],
    ["swap!", "swap-vs-reset"],
  ])("of the answers that use %s, the one that introduces it comes first", async (symbol, id) => {
    expect([(await first(symbol)).id, (await first(`what does \`${symbol}\` do?`)).id]).toEqual([id, id]);
  });

  test("typos are forgiven", async () => {
    expect((await first("trnaspose a matirx")).id).toBe("transpose");
    expect((await first("revrse a strng")).id).toBe("reverse-string");
  });

  test("a huge token is passed over", async () => {
    expect((await first(`sum a list ${"x".repeat(5900)}`)).id).toBe("sum-numbers");
  });
});
