import { expect, test } from "vitest";
import { COMMANDS } from "../../commands/index.ts";
import { parseCall } from "../../src/core/parse.ts";

const commandFor = (text) => parseCall(COMMANDS, text, "slack").command.name;

test.each([
  "doc map",
  "doc `str/join`",
  "doc ->>",
  "doc some?",
  "eval (+ 1 2)",
  "eval (+ 1",
  "eval x",
  "eval nil 1",
  "eval (def a 1) (def b 2) a b",
  "eval ```clojure\n(+ 1 2)\n```",
  "eval user=> (/ 1 0)\nExecution error at user",
  'eval "three plain words"',
  "find [1 2] => [2 1]",
  "find `[1 2]` -> `[2 1]`",
  "find inc [1] => [2]",
  "find nil => true",
  'find "two words" => ["two" "words"]',
  "find [1 2] [2 1]",
])("%j is a command", (text) => {
  expect(commandFor(text)).toBe(text.split(" ")[0]);
});

test.each([
  "doc strings in defn",
  "doc for map",
  "eval vs apply",
  "eval a string",
  "eval doesn't see my locals",
  "eval `(foo)` inside a macro",
  "eval?",
  "find duplicates in a list",
  "find first",
  "find 3 largest",
  "find :id in [{:id 1}]",
  "find out what -> does",
  "find duplicates [1 1 2] => [1]",
])("%j is a question", (text) => {
  expect(commandFor(text)).toBe("ask");
});
