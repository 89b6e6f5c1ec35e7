import { join } from "node:path";
import fc from "fast-check";
import MiniSearch from "minisearch";
import { expect, onTestFinished, test, vi } from "vitest";
import { readIndexFile, writeIndexFile } from "../../src/library/cache/index-file.ts";
import { toEntry } from "../../src/search/analysis/entry.ts";
import { AnswerIndex } from "../../src/search/index/answer-index.ts";
import { Corpus } from "../../src/search/index/corpus.ts";
import { RETRIEVERS } from "../../src/search/retrievers/index.ts";
import { Search } from "../../src/search/search.ts";
import { answer, ENTRIES } from "../support/answers.ts";
import { folderWith } from "../support/files.ts";

const SEARCH = new Search();
const ranking = async (index, question, priority) =>
  (await SEARCH.rank(new Corpus({ curated: [index] }), question, priority)).slice(0, 5);

async function reloaded(entries) {
  const path = join(folderWith(), "saved.index");
  await writeIndexFile(path, { index: new AnswerIndex(entries), digests: new Map() });
  return (await readIndexFile(path)).index;
}

const WORDS = ["sort", "map", "vector", "lazy", "atom", "string", "`->>`", "merge", "parse", "file"];
const phrase = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 5 }).map((words) => words.join(" "));
const edit = fc.tuple(fc.nat(30), fc.option(fc.tuple(phrase, phrase), { freq: 4 }));

test("after hundreds of edits, the ranking is that of a fresh index", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 200, maxLength: 300 }), phrase, async (edits, question) => {
      const [edited, entries] = [new AnswerIndex(), new Map()];
      for (const [n, text] of edits) {
        if (text) {
          entries.set(`a${n}`, toEntry(answer(`a${n}`, ...text)));
          edited.put(entries.get(`a${n}`));
        } else {
          entries.delete(`a${n}`);
          edited.remove(`a${n}`);
        }
      }
      expect(await ranking(edited, question)).toEqual(await ranking(new AnswerIndex(entries.values()), question));
    }),
    { numRuns: 20 },
  );
});

test("a saved index ranks, mends and completes as the one in memory", async () => {
  const entries = [
    ...ENTRIES,
    toEntry(answer("odd", 'Écrire "un\ttab" 😀 \u2028 文字', "", { errors: ["Divide by zero"] })),
  ];
  const [saved, built] = [await reloaded(entries), new AnswerIndex(entries)];
  const typed = fc.oneof(
    phrase,
    fc.constantFrom(...entries.map((it) => it.answer.title), "sotr a vectro", "écrire", "Divide by zero"),
    fc.string({ unit: "binary" }),
  );
  const completed = (index, text) => ranking(index, text.slice(0, -2), "completion");
  await fc.assert(
    fc.asyncProperty(typed, async (question) => {
      expect(await ranking(saved, question)).toEqual(await ranking(built, question));
      expect(await completed(saved, question)).toEqual(await completed(built, question));
    }),
    { numRuns: 500 },
  );
  expect(saved.entries()).toEqual(entries);
});

test("a saved index is searched by MiniSearch, and can still be changed", async () => {
  const search = vi.spyOn(MiniSearch.prototype, "search");
  onTestFinished(() => search.mockRestore());
  const index = await reloaded(ENTRIES);
  expect((await ranking(index, "what is their total"))[0].answer.id).toBe("sum");
  expect(search.mock.results[0].value[0].id).toBe("sum");
  index.remove("sum");
  expect(await ranking(index, "what is their total")).toEqual([]);
});

test("what a further retriever finds is ranked with the rest", async () => {
  const corpus = new Corpus({ curated: [new AnswerIndex(ENTRIES)] });
  const another = {
    name: "another",
    retrieve: async (_, { indexes }) => [{ entry: indexes[0].get("loud"), score: 1 }],
  };
  const ranked = await new Search([...RETRIEVERS, another]).rank(corpus, "what is their total");
  expect(ranked.map((it) => it.answer.id)).toEqual(["sum", "loud"]);
});

test("a layer that is too large for one MiniSearch index is searched, changed and saved whole", async () => {
  const entries = Array.from({ length: 10_050 }, (_, n) => toEntry(answer(`a${n}`, `widget w${n}x`, "")));
  const index = await reloaded(entries);
  expect([...index.words.save()]).toHaveLength(2);
  index.remove("a10049");
  const found = (term) => index.words.search([{ term, boost: 1 }]).map(({ id }) => id);
  expect(["w3x", "w10048x", "w10049x"].map(found)).toEqual([["a3"], ["a10048"], []]);
});
