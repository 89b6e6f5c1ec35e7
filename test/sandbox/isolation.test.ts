import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Engine } from "../../dist/src/sandbox/engine.js";
import { Sandbox } from "../../src/sandbox/sandbox.ts";
import { folderWith } from "../support/files.ts";

const sandbox = new Sandbox();
afterAll(() => sandbox.close());

test.each([
  "js/process",
  "js/globalThis",
  "js/require",
  "js/fetch",
  "js/Function",
  '(js/eval "1")',
  "nbb.core/load-file",
])("%s does not exist", async (code) => {
  expect(await sandbox.evaluate(code)).toMatchObject({
    value: null,
    error: expect.stringMatching(/No such namespace/),
  });
});

test.each([
  '(js* "1")',
  '(require \'["node:fs" :as fs])',
  "(require 'nbb.core)",
  "(System/getenv)",
  "(.-constructor inc)",
  '(.constructor inc "return 1")',
])("%s is an error", async (code) => {
  expect(await sandbox.evaluate(code)).toMatchObject({ value: null, error: expect.any(String) });
});

test.each(["slurp", "load-file"])("%s cannot read a file that exists", async (name) => {
  const path = join(folderWith({ "note.clj": ":private" }), "note.clj");
  const { value, error } = await sandbox.evaluate(`(${name} ${JSON.stringify(path)})`);
  expect({ value, error }).toEqual({ value: null, error: expect.stringContaining("needs the JVM") });
});

test("JavaScript itself has nothing of the host in there, should code ever get past the interpreter", async () => {
  const engine = await Engine.boot("main");
  // `call` evaluates `guest.<name>(argument)`, and this name makes that the guest's own `eval`.
  const inside = (script) => engine.call("run.constructor('script', 'return eval(script)')", script);
  expect(inside("typeof Math")).toBe("object");
  for (const name of ["process", "require", "fetch", "Buffer", "WebAssembly", "setTimeout", "std", "os"])
    expect([name, inside(`typeof ${name}`)]).toEqual([name, "undefined"]);
});

test.each([
  ["a var", "(def kept 1)", "(resolve 'kept)", "nil"],
  ["a namespace", "(ns other)", "(str *ns*)", '"user"'],
  ["a changed core function", "(alter-var-root #'clojure.core/inc (constantly dec))", "(inc 1)", "2"],
  ["a hierarchy", "(derive ::a ::b)", "(isa? ::a ::b)", "false"],
  ["the last value", "42", "*1", "nil"],
])("%s does not survive to the next evaluation", async (_, first, second, value) => {
  await sandbox.evaluate(first);
  expect(await sandbox.evaluate(second)).toEqual({ value, output: null, error: null });
});

test("each evaluation draws its own random numbers", async () => {
  const [first, second] = [await sandbox.evaluate("[(rand) (rand)]"), await sandbox.evaluate("[(rand) (rand)]")];
  expect(first.value).not.toBe(second.value);
});
