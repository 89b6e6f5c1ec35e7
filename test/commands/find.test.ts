import { describe, expect, test } from "vitest";
import { toEntry } from "../../src/search/analysis/entry.ts";
import { answer, ENTRIES } from "../support/answers.ts";
import { cljbot, jsonLines, MODEL_IS_OFF } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { running } from "../support/running.ts";

const QUESTION = "how do I turn `[0 1 2]` into `[[0 1] [1 2]]`?";
const CALL = "(partition 2 1 [0 1 2])";

describe.each(["Discord", "Slack in Socket Mode"])("%s", (platform) => {
  test("find shows its calls to everyone, and a miss or a mistake to the asker", async () => {
    const { chat } = await running(platform);
    const find = (example) => chat.next(() => chat.command("find", { example }));
    const reply = await find("[:a :b :a] => {:a 2 :b 1}");
    expect(reply.onlyFor).toBeUndefined();
    expect(reply.code[0].text).toMatch(/^\(frequencies \[:a :b :a\]\)/);
    expect(await find(':a => "unrelated"')).toMatchObject({
      onlyFor: "asker",
      text: expect.stringContaining("no call"),
    });
    expect(await find("[1 2] =>")).toMatchObject({ onlyFor: "asker", text: expect.stringContaining("no output") });
  });

  test("a question with an example gets the calls, alone or above its answer", async () => {
    const asks = ["neighbours of [5 6 7] as [[5 6] [6 7]]"];
    const entries = [...ENTRIES, toEntry(answer("windows", "How do I pair neighbours?", "Slide a window.", { asks }))];
    const { chat } = await running(platform, { entries });
    // Started beforehand, so that a slow machine does not use up the question's patience.
    await chat.next(() => chat.command("find", { example: "1 => 2" }));
    const alone = await chat.ask("[3 1 2] => [1 2 3]", { to: "friend" });
    expect(alone).toMatchObject({ onlyFor: undefined, pings: [chat.idOf("friend")] });
    expect(alone.code[0].text).toContain("(sort [3 1 2])");
    const both = await chat.ask(asks[0], { private: true });
    expect(both.text).toMatch(/partition 2 1 \[5 6 7\][\s\S]*pair neighbours[\s\S]*Slide a window/);
    expect(both.onlyFor).toBe("asker");
  });

  test("an example that cannot be read leaves the question its ordinary reply", async () => {
    const { chat, log } = await running(platform);
    const reply = await chat.ask("bake {:a} into {:b}");
    expect(reply.text).toMatch(/I don't know|Closest matches/);
    expect(log.errors()).toEqual([]);
  });
});

test("cljbot find prints its matches as JSON", async () => {
  const run = await cljbot(["find", "--json", "[0 1 2] => [[0 1] [1 2]]"]);
  expect([run.code, JSON.parse(run.stdout).matches[0]]).toEqual([0, { expression: CALL }]);
});

test("cljbot ask has the calls in its JSON", async () => {
  expect(JSON.parse((await cljbot(["ask", "--json", QUESTION])).stdout).found[0]).toEqual({ expression: CALL });
});

test("only a question with an example starts a thread", async () => {
  const watch = `process.on("worker", () => console.error("a thread started"))`;
  const cwd = folderWith({ "watch.cjs": watch });
  const batch = (...questions) =>
    cljbot(["ask", "--batch", "-"], {
      cwd,
      env: { NODE_OPTIONS: "--require ./watch.cjs" },
      input: questions.map((text) => JSON.stringify({ text })).join("\n"),
    });
  const plain = await batch("how do I sum a list", "why does (1 2 3) throw?", "transducers");
  expect([jsonLines(plain.stdout).length, plain.stderr]).toEqual([3, MODEL_IS_OFF]);
  expect((await batch(QUESTION)).stderr).toContain("a thread started");
});
