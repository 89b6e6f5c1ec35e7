import type { AsPlainObject } from "minisearch";
import type { Entry } from "../analysis/entry.ts";
import { VectorIndex } from "./vector-index.ts";
import { type SavedVocabulary, Vocabulary } from "./vocabulary.ts";
import { WordIndex } from "./word-index.ts";

/** One part of a saved index. Each part is small enough to be written or read without a long pause. */
export type IndexPart = { entries: Entry[] } | { words: AsPlainObject } | { vocabulary: SavedVocabulary };

const ENTRIES_PER_PART = 250;

/** One layer's entries, and everything that the retrievers look them up in. It changes an entry at a time. */
export class AnswerIndex {
  readonly words = new WordIndex();
  readonly vocabulary = new Vocabulary();
  readonly vectors = new VectorIndex();
  readonly #entries = new Map<string, Entry>();
  readonly #byPhrasing = new Map<string, Entry[]>();
  readonly #withErrors = new Set<Entry>();

  constructor(entries: Iterable<Entry> = []) {
    for (const entry of entries) this.put(entry);
  }

  get size(): number {
    return this.#entries.size;
  }

  ids(): Iterable<string> {
    return this.#entries.keys();
  }

  entries(): Entry[] {
    return [...this.#entries.values()];
  }

  get(id: string): Entry | undefined {
    return this.#entries.get(id);
  }

  /** The entries that have a phrasing with this `exactKey`. */
  phrasedAs(key: string): Entry[] {
    return this.#byPhrasing.get(key) ?? [];
  }

  /** The entries that explain some error. */
  withErrors(): Entry[] {
    return [...this.#withErrors];
  }

  /** Adds an entry, in place of any with the same id. */
  put(entry: Entry): void {
    this.remove(entry.answer.id);
    this.words.add(entry);
    this.vocabulary.count(entry, 1);
    this.#list(entry);
  }

  remove(id: string): void {
    const entry = this.get(id);
    if (!entry) return;
    this.words.remove(entry);
    this.vocabulary.count(entry, -1);
    this.vectors.delete(id);
    this.#entries.delete(id);
    for (const key of entry.exact) {
      const others = this.phrasedAs(key).filter((other) => other !== entry);
      if (others.length > 0) this.#byPhrasing.set(key, others);
      else this.#byPhrasing.delete(key);
    }
    this.#withErrors.delete(entry);
  }

  /** Yields everything but the vectors, in parts. The index must not change until the last part has been taken. */
  *save(): Generator<IndexPart> {
    const entries = this.entries();
    for (let at = 0; at < entries.length; at += ENTRIES_PER_PART)
      yield { entries: entries.slice(at, at + ENTRIES_PER_PART) };
    for (const words of this.words.save()) yield { words };
    yield { vocabulary: this.vocabulary.save() };
  }

  /** Restores one part that `save` yielded, without analysing or indexing anything again. */
  load(part: IndexPart): void {
    if ("words" in part) this.words.load(part.words);
    else if ("vocabulary" in part) this.vocabulary.load(part.vocabulary);
    else for (const entry of part.entries) this.#list(entry);
  }

  /** Fills the tables that are quick to make, and so are not saved. */
  #list(entry: Entry): void {
    this.#entries.set(entry.answer.id, entry);
    for (const key of entry.exact) this.#byPhrasing.set(key, this.phrasedAs(key).concat(entry));
    if (entry.errors.length > 0) this.#withErrors.add(entry);
  }
}
