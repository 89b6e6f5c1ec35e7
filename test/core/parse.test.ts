import { expect, test } from "vitest";
import { COMMANDS } from "../../commands/index.ts";
import { parseCall } from "../../src/core/parse.ts";

const read = (text) => {
  const { command, args } = parseCall(COMMANDS, text, "slack");
  return [command.name, args];
};

test.each([
  ["ask sum a list", "ask", { question: "sum a list" }],
  ["/clj ASK  sum\na list", "ask", { question: "sum\na list" }],
  ["sum a list", "ask", { question: "sum a list" }],
  ["help?", "help", {}],
  ["help me sort a map", "ask", { question: "help me sort a map" }],
  ["--to <@U1> sum —private", "ask", { question: "sum", to: "U1", private: true }],
  ["what does --private mean", "ask", { question: "what does --private mean" }],
])("%j", (text, name, args) => {
  expect(read(text)).toEqual([name, args]);
});

test("a member who was typed rather than picked is refused", () => {
  expect(() => read("sum --to someone")).toThrow("--to takes a member");
});
