import { expect, test } from "vitest";
import { md, parseMarkdown, titleSpans } from "../../src/markdown/document.ts";
import { shorten } from "../../src/text/shorten.ts";

test("a value in a template stays text", () => {
  expect(md`Not **${"`a` [b](https://c.d)"}**`).toEqual([
    { kind: "paragraph", spans: [{ text: "Not " }, { text: "`a` [b](https://c.d)", bold: true }] },
  ]);
});

test("a title keeps its stars", () => {
  expect(titleSpans("Is *out* like `*err*`?")).toEqual([
    { text: "Is *out* like " },
    { text: "*err*", code: true },
    { text: "?" },
  ]);
});

test("code inside a list or a quote stays code, and a table keeps its columns", () => {
  const blocks = parseMarkdown("- item\n  ```clj\n  (a)\n  ```\n\n> ```\n> (b)\n> ```\n\n|a|b|\n|-|-|\n|1|2|");
  expect(blocks.filter((it) => it.kind === "code").map((it) => it.text)).toEqual(["(a)", "(b)", "|a|b|\n|-|-|\n|1|2|"]);
});

test("shortening gives one line, and halves no character", () => {
  expect(shorten("a\n b", 10)).toBe("a b");
  expect(shorten("ab😀cd", 4)).toBe("ab…");
});
