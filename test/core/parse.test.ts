import { expect, test } from "vitest";
import { COMMANDS } from "../../commands/index.ts";
import { SLACK } from "../../src/adapters/slack/platform.ts";
import { parseCall } from "../../src/core/parse.ts";

const read = (text) => {
  const { command, args } = parseCall(COMMANDS, text, SLACK);
  return [command.name, args];
};

test.each([
  ["ask sum a list", "ask", { question: "sum a list" }],
  ["/clj ASK  sum\na list", "ask", { question: "sum\na list" }],
  ["sum a list", "ask", { question: "sum a list" }],
  ["help?", "help", {}],
  ["help me sort a map", "ask", { question: "help me sort a map" }],
  ["mod vs rem", "ask", { question: "mod vs rem" }],
  ["mod and rem", "ask", { question: "mod and rem" }],
  ["mod of a negative number", "ask", { question: "mod of a negative number" }],
  ["mod rem difference", "ask", { question: "mod rem difference" }],
  ["dom hide an element", "ask", { question: "dom hide an element" }],
  ["mod 10", "ask", { question: "mod 10" }],
  ["map list", "ask", { question: "map list" }],
  ["--to <@U1> sum —private", "ask", { question: "sum", to: "U1", private: true }],
  ["what does --private mean", "ask", { question: "what does --private mean" }],
])("%j", (text, name, args) => {
  expect(read(text)).toEqual([name, args]);
});

test("a member who was typed rather than picked is refused", () => {
  expect(() => read("sum --to someone")).toThrow("--to takes a member");
});

test.each([
  ["mod reveiw", "/clj mod review"],
  ["/clj-mod hdie sum", "/clj mod hide <id>"],
  ["MOD taech sum how do I total up a list?", "/clj mod teach"],
  ["mod stat", "/clj mod stats"],
  ["mod histories sum", "/clj mod history"],
  ["mdo review", "/clj mod review"],
  ["mod-review", "/clj mod review"],
  ["mod delete sum", "Did you mean /clj mod "],
])("the mistyped %j is refused with %j", (text, meant) => {
  expect(() => read(text)).toThrow(meant);
});
