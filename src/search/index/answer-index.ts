import type { AsPlainObject } from "minisearch";
import type { Entry } from "../analysis/entry.ts";
import { type SavedVocabulary, tally, Vocabulary } from "./vocabulary.ts";
import { WordIndex } from "./word-index.ts";

interface SavedIndex {
  entries: Entry[];
  words: AsPlainObject;
  vocabulary: SavedVocabulary;
}

/** One layer's entries, and everything that the retrievers look them up in. It changes an entry at a time. */
export class AnswerIndex {
  #words = new WordIndex();
  #vocabulary = new Vocabulary();
  readonly #entries = new Map<string, Entry>();
  readonly #referrals = new Map<string, number>();
  readonly #byPhrasing = new Map<string, Entry[]>();
  readonly #withErrors = new Set<Entry>();

  constructor(entries: Iterable<Entry> = []) {
    for (const entry of entries) this.put(entry);
  }

  /** Reads what `JSON.stringify` made of an index, without analysing or indexing anything again. */
  static load(json: string): AnswerIndex {
    const saved: SavedIndex = JSON.parse(json);
    const index = new AnswerIndex();
    index.#words = new WordIndex(saved.words);
    index.#vocabulary = new Vocabulary(saved.vocabulary);
    for (const entry of saved.entries) index.#list(entry);
    return index;
  }

  get words(): WordIndex {
    return this.#words;
  }

  get vocabulary(): Vocabulary {
    return this.#vocabulary;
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

  /** How many answers name this one as related. */
  referrals(id: string): number {
    return this.#referrals.get(id) ?? 0;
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
    this.#words.add(entry);
    this.#vocabulary.count(entry, 1);
    this.#list(entry);
  }

  remove(id: string): void {
    const entry = this.get(id);
    if (!entry) return;
    this.#words.remove(entry);
    this.#vocabulary.count(entry, -1);
    this.#entries.delete(id);
    tally(this.#referrals, entry.answer.see, -1);
    for (const key of entry.exact) {
      const others = this.phrasedAs(key).filter((other) => other !== entry);
      if (others.length > 0) this.#byPhrasing.set(key, others);
      else this.#byPhrasing.delete(key);
    }
    this.#withErrors.delete(entry);
  }

  toJSON(): SavedIndex {
    return { entries: this.entries(), words: this.#words.toJSON(), vocabulary: this.#vocabulary.toJSON() };
  }

  /** Fills the tables that are quick to make, and so are not saved. */
  #list(entry: Entry): void {
    this.#entries.set(entry.answer.id, entry);
    tally(this.#referrals, entry.answer.see, 1);
    for (const key of entry.exact) this.#byPhrasing.set(key, this.phrasedAs(key).concat(entry));
    if (entry.errors.length > 0) this.#withErrors.add(entry);
  }
}
