import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DISCORD } from "../../src/adapters/discord/platform.ts";
import { SLACK } from "../../src/adapters/slack/platform.ts";
import { code, paragraph, plainText } from "../../src/markdown/document.ts";
import { paginate } from "../../src/markdown/pages.ts";

const textOf = (blocks) => blocks.map((it) => (it.kind === "code" ? it.text : plainText(it.spans))).join("");
const codeOf = (blocks) => textOf(blocks.filter((it) => it.kind === "code"));

const run = fc.tuple(
  fc.constantFrom("word ", "x", "\n", "```", "*_", "<&>", "😀", '"'),
  fc.integer({ min: 1, max: 500 }),
);
const text = fc
  .array(run, { minLength: 1, maxLength: 4 })
  .map((runs) => runs.map(([unit, n]) => unit.repeat(n)).join(""));
const span = fc.record({ text, code: fc.boolean(), bold: fc.boolean() });
const block = fc.oneof(
  text.map((it) => code(it, "clojure")),
  fc.array(span, { minLength: 1, maxLength: 3 }).map((spans) => paragraph(...spans)),
);

describe.each([DISCORD, SLACK])("on $name", (platform) => {
  const fits = (body) => platform.fits({ title: "A title", body, footer: "A footer" });

  test("every page fits, no text is lost, code stays code and no character is halved", () => {
    fc.assert(
      fc.property(fc.array(block, { maxLength: 4 }), (blocks) => {
        const pages = paginate(blocks, fits);
        expect(pages.every(fits)).toBe(true);
        expect(textOf(pages.flat())).toBe(textOf(blocks));
        expect(codeOf(pages.flat())).toBe(codeOf(blocks));
        expect(pages.filter((page) => !textOf(page).isWellFormed())).toEqual([]);
      }),
      { numRuns: 60 },
    );
  });

  test("blocks that each fit a page are not cut", () => {
    const blocks = ["a", "b", "c"].map((letter) => code(letter.repeat(1600)));
    expect(paginate(blocks, fits)).toEqual(blocks.map((it) => [it]));
  });
});

test("text that is too long only once escaped gets a second page", () => {
  expect(paginate([paragraph({ text: "*".repeat(1500) })], (body) => DISCORD.fits({ body }))).toHaveLength(2);
});
