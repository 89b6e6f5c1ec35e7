import fc from "fast-check";
import { expect, test } from "vitest";
import { toEntry } from "../../src/search/analysis/entry.ts";
import { AnswerIndex } from "../../src/search/index/answer-index.ts";
import { Corpus } from "../../src/search/index/corpus.ts";
import { SavedIndex, saveIndex } from "../../src/search/saved-index.ts";
import { complete, search } from "../../src/search/search.ts";
import { answer, ENTRIES } from "../support/answers.ts";

const ranking = (index, question) => search(new Corpus({ curated: [index] }), question);

const WORDS = ["sort", "map", "vector", "lazy", "atom", "string", "`->>`", "merge", "parse", "file"];
const phrase = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 5 }).map((words) => words.join(" "));
const edit = fc.tuple(fc.nat(30), fc.option(fc.tuple(phrase, phrase), { freq: 4 }));

test("after hundreds of edits, the ranking is that of a fresh index", () => {
  fc.assert(
    fc.property(fc.array(edit, { minLength: 200, maxLength: 300 }), phrase, (edits, question) => {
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
      expect(ranking(edited, question)).toEqual(ranking(new AnswerIndex(entries.values()), question));
    }),
    { numRuns: 20 },
  );
});

test("a saved index ranks, mends and completes as the one in memory", () => {
  const entries = [...ENTRIES, toEntry(answer("odd", 'Écrire "un\ttab" 😀 文字', "", { errors: ["Divide by zero"] }))];
  const [saved, built] = [new SavedIndex(saveIndex(entries)), new AnswerIndex(entries)];
  const typed = fc.oneof(
    phrase,
    fc.constantFrom(...entries.map((it) => it.answer.title), "sotr a vectro", "écrire", "Divide by zero"),
    fc.string({ unit: "binary" }),
  );
  const completed = (index, text) => complete(new Corpus({ curated: [index] }), text.slice(0, -2));
  fc.assert(
    fc.property(typed, (question) => {
      expect(ranking(saved, question)).toEqual(ranking(built, question));
      expect(completed(saved, question)).toEqual(completed(built, question));
    }),
    { numRuns: 500 },
  );
  expect(saved.entries()).toEqual(entries);
});
