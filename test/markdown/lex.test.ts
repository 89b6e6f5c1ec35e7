import fc from "fast-check";
import { Lexer } from "marked";
import { expect, test } from "vitest";
import { lex } from "../../src/markdown/lex.ts";

test("the short cuts change nothing in how Markdown is read", () => {
  const piece = fc.constantFrom("word", "\n", "\n\n", " ", "   ", "\t", ">", "=", "===", "-", "---", "```", "[a]: b");
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 14, size: "max" }), (pieces) => {
      expect(lex(pieces.join(""))).toEqual(Lexer.lex(pieces.join("")));
    }),
    { numRuns: 3000 },
  );
});
