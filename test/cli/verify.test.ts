import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { fenced } from "../support/answers.ts";
import { cljbot } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";

const HAS_JVM = ["java", "mvn"].every((tool) => spawnSync(tool, ["--version"]).status === 0);
// The usual cache remembers the classpath, which Maven takes seconds to work out.
const env = { CLJBOT_CACHE: "" };
const file = (code, fields = "") => `---\ntitle: A trial\n${fields}---\n${fenced(code)}\n`;

test("without a JVM, verify says what to install", async () => {
  const run = await cljbot(["verify", "a.md"], { cwd: folderWith({ "a.md": file("1") }), env: { PATH: folderWith() } });
  expect(run).toMatchObject({ code: 1, stderr: expect.stringMatching(/^[^\n]*install[^\n]*\n$/i) });
});

describe.skipIf(!HAS_JVM)("on the JVM (skipped without Java and Maven)", () => {
  test("values, exceptions, output and errors that hold pass, each answer in a fresh namespace", async () => {
    const cwd = folderWith({
      "a.md": file('(def x 1)\n#{1 2 3} ;=> #{3 2 1}\n(println "hi")\n;; prints: hi'),
      "b.md": file("(resolve 'x) ;=> nil\n(/ 1 0) ;=> throws ArithmeticException", "errors: [Divide by zero]\n"),
      "c.md": "---\ntitle: Skipped\n---\n```clojure skip: ClojureScript only\n(js/alert 1)\n```",
    });
    const run = await cljbot(["verify", "."], { cwd, env });
    expect(run.stdout).toBe("forms run: 5; blocks marked as unable to run: 1\nanswers: 3 passed, 0 failed\n");
    expect(run.code).toBe(0);
  });

  test("a mismatch names the file, line, expected and actual, and an endless loop stops no other answer", async () => {
    const cwd = folderWith({
      "endless.md": file("(loop [] (recur))"),
      "error.md": file("1", "errors: [Never thrown]\n"),
      "kind.md": file("(map inc [1]) ;=> [2]"),
      "output.md": file('(print "a")\n;; prints: b'),
      "quiet.md": file("1 ;=> throws Exception"),
      "thrown.md": file("(/ 1 0)"),
      "value.md": file("1\n(+ 1 1) ;=> 3"),
    });
    const { stdout, code } = await cljbot(["verify", "--timeout", "3", "."], { cwd, env });
    expect(stdout).toMatch(/endless\.md:5: .*\n.*\n.*actual: .*3 s/);
    expect(stdout).toMatch(/error\.md:1: no example throws or prints the error "Never thrown"/);
    expect(stdout).toMatch(/output\.md:6: .*\n.*expected: prints b\n.*actual: +prints a/);
    expect(stdout).toMatch(/value\.md:6: .*\n.*expected: 3\n.*actual: +2/);
    expect(stdout).toContain("0 passed, 7 failed");
    expect(code).toBe(1);
  });
});
