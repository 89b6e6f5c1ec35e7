import type { Entry } from "../analysis/entry.ts";
import { type Field, Postings } from "../postings.ts";
import { Searchable } from "../searchable.ts";
import { type Spellings, tally, type Usage, Vocabulary } from "./vocabulary.ts";

/** A layer in memory, which changes an entry at a time. */
export class AnswerIndex extends Searchable {
  protected readonly coreSizes: number[] = [];
  readonly #vocabulary = new Vocabulary();
  readonly #postings = new Postings();
  readonly #entries: (Entry | undefined)[] = [];
  readonly #free: number[] = [];
  readonly #referrals = new Map<string, number>();
  readonly #exact = new Map<string, Entry[]>();
  readonly #explaining = new Set<Entry>();

  constructor(entries: Iterable<Entry> = []) {
    super();
    for (const entry of entries) this.put(entry);
  }

  /** Adds an entry, in place of any with the same id. */
  put(entry: Entry): void {
    this.remove(entry.answer.id);
    const slot = this.#free.pop() ?? this.#entries.length;
    this.slots.set(entry.answer.id, slot);
    this.#entries[slot] = entry;
    this.coreSizes[slot] = entry.coreSize;
    this.#postings.add(slot, entry);
    this.#vocabulary.count(entry, 1);
    tally(this.#referrals, entry.answer.see, 1);
    for (const key of entry.exact) this.#exact.set(key, this.phrasedAs(key).concat(entry));
    if (entry.errors.length > 0) this.#explaining.add(entry);
  }

  remove(id: string): void {
    const [slot, entry] = [this.slots.get(id), this.get(id)];
    if (slot === undefined || !entry) return;
    this.slots.delete(id);
    this.#entries[slot] = undefined;
    this.#free.push(slot);
    this.#postings.remove(slot, entry);
    this.#vocabulary.count(entry, -1);
    tally(this.#referrals, entry.answer.see, -1);
    for (const key of entry.exact) {
      const others = this.phrasedAs(key).filter((other) => other !== entry);
      if (others.length > 0) this.#exact.set(key, others);
      else this.#exact.delete(key);
    }
    this.#explaining.delete(entry);
  }

  usage(term: string): Readonly<Usage> {
    return this.#vocabulary.usage(term);
  }

  spellings(): Spellings {
    return this.#vocabulary.spellings;
  }

  referrals(id: string): number {
    return this.#referrals.get(id) ?? 0;
  }

  phrasedAs(key: string): Entry[] {
    return this.#exact.get(key) ?? [];
  }

  explaining(test: (pattern: string[]) => boolean): Entry[] {
    return [...this.#explaining].filter((entry) => entry.errors.some(test));
  }

  visit(term: string, field: Field, each: (slot: number) => void): void {
    this.#postings.visit(term, field, each);
  }

  protected entryAt(slot: number): Entry | undefined {
    return this.#entries[slot];
  }
}
