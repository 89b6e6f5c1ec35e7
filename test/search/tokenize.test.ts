import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_TOKEN_LENGTH } from "../../src/search/analysis/terms.ts";
import { termsOf, tokenize } from "../../src/search/analysis/tokenize.ts";

const symbols = (text) => tokenize(text).flatMap((token) => token.symbols.map((term) => term.slice(1)));
const words = (text) => tokenize(text).flatMap((token) => token.words);

test.each([
  ["what does ->> do?", ["->>"]],
  ["-> vs ->>", ["->", "->>"]],
  ["is some? the same as not nil", ["some?"]],
  ["why does swap! retry?", ["swap!"]],
  ["what is #_", ["#_"]],
  ["what is @ for", ["@"]],
  ["~@ in a macro", ["~@"]],
  ["<!! or <!", ["<!!", "<!"]],
  ["str/join", ["clojure.string/join", "join"]],
  ["clojure.string/join", ["clojure.string/join", "join"]],
  ["how does the for macro work", ["for"]],
  ["how do I use into", ["into"]],
  ["what does `and` return", ["and"]],
  ["a function for pouring some items into a box, if and when needed", []],
  ["is it lazy?", []],
  ["how do I sort a list of maps?", []],
  ["the difference between some and some?", ["some", "some?"]],
  ["what does :: mean?", ["::"]],
])("the symbols of %j", (text, expected) => {
  expect(symbols(text)).toEqual(expected);
});

test("English is stemmed, and a symbol also holds its words", () => {
  expect(words("Hi, I'm sorting the vectors, thanks!")).toEqual(words("sort vector"));
  expect(words("group-by")).toEqual(words("group by"));
});

test("curled quotes read as straight ones", () => {
  expect(tokenize("(str “a” ‘b)")).toEqual(tokenize('(str "a" \'b)'));
});

test("addresses, mentions and emoji are not words", () => {
  expect(tokenize("<@U123> https://example.com/map :smile: <:wave:123>")).toEqual([]);
});

const clojurish = fc.string({
  unit: fc.oneof(
    fc.constantFrom(..."()[]{}#@~^`'\"\\;:/.-<>!?* \n", "map", "```", "if "),
    fc.string({ unit: "grapheme", maxLength: 3 }),
  ),
  maxLength: 80,
});

test("any text gives terms of bounded length with no white space in them", () => {
  fc.assert(
    fc.property(clojurish, fc.nat(300), (text, length) => {
      for (const term of tokenize(`${text}${"x".repeat(length)}`).flatMap(termsOf)) {
        expect(term).toMatch(/^\S+$/);
        expect(term.length).toBeLessThan(MAX_TOKEN_LENGTH * 2);
      }
    }),
  );
});

test("a symbol in backticks is its own term, whatever it is made of", () => {
  const symbol = fc.stringMatching(/^[a-z*<>=+][a-z*<>=!?+-]{0,12}$/);
  fc.assert(fc.property(symbol, (name) => expect(symbols(`about \`${name}\`?`)).toEqual([name]) && true));
});
