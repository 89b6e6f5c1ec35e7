import { toEntry } from "../../src/search/analysis/entry.ts";

export function answer(id, title, body, more = {}) {
  return { id, title, body, source: "built-in", asks: [], symbols: [], errors: [], see: [], ...more };
}

export const fenced = (code) => `\`\`\`clojure\n${code}\n\`\`\``;

export const LONG_CODE = Array.from({ length: 260 }, (_, n) => `(def line-${n} "<&>")`);

/** A library small enough to know by heart, with the shapes that trouble platforms. */
export const ANSWERS = [
  answer("sum", "How do I add up numbers?", `Fold \`+\` over them.\n\n${fenced("(reduce + [1 2 3]) ;=> 6")}`, {
    asks: ["how do I sum a list", "total of a vector"],
    see: ["thread-last"],
  }),
  answer("thread-first", "What does `->` do?", "It threads first.", { symbols: ["->"] }),
  answer("thread-last", "What does `->>` do?", "It threads last.", { symbols: ["->>"] }),
  answer("rest-args", "How do I take any number of arguments?", "Put `&` before the last.", { asks: ["(fn [& xs])"] }),
  answer("reader", "How do I open a reader?", "Call it on a file.", { asks: ["clojure.java.io/reader"] }),
  answer("sort-keys", "How do I sort a map by key?", "Sort by its first halves."),
  answer("sort-values", "How do I sort a map by value?", "Sort its entries."),
  answer(
    "loud",
    "Who gets pinged?",
    `Not @everyone, @here, <@&123>, <@U999> or <!channel>.\n\n${fenced("@state\n(<!channel c)")}`,
  ),
  answer("fences", "Can code hold backticks?", 'Yes.\n\n````clojure\n(str "```" "@everyone")\n````\n\nAfterwards.'),
  answer("long", "What is a very long listing?", `Opening words.\n\n${fenced(LONG_CODE.join("\n"))}\n\nClosing words.`),
  answer("wide", `Why is this title so ${"very ".repeat(20)}wide?`, "It has over 100 characters."),
  ...Array.from({ length: 30 }, (_, n) => answer(`gadget-${n}`, `What is gadget model ${n}?`, "One of many.")),
];

export const ENTRIES = ANSWERS.map((it) => toEntry(it));
