import SearchableMap from "minisearch/SearchableMap";
import { LineTable, lineTable } from "../text/line-table.ts";
import { bodyTerms, type Entry } from "./analysis/entry.ts";
import { AnswerIndex } from "./index/answer-index.ts";
import { type Spellings, UNUSED, type Usage } from "./index/vocabulary.ts";
import { FIELDS, type Field } from "./postings.ts";
import { Searchable } from "./searchable.ts";

/** The rows of a saved index, by the word that starts their keys. The lists of numbers are slots. */
interface Rows {
  all: { ids: string[]; coreSizes: number[]; referrals: number[]; errors: Entry["errors"][] };
  entry: Entry;
  usage: Readonly<Usage>;
  core: number[];
  head: number[];
  body: number[];
  exact: number[];
  letter: [word: string, count: number][];
}

type Row = { [Kind in keyof Rows]: [kind: Kind, name: string | number, value: Rows[Kind]] }[keyof Rows];

function* rowsOf(entries: Entry[]): Generator<Row> {
  const index = new AnswerIndex(entries);
  const slots = new Map(entries.map((entry, slot) => [entry, slot]));
  const slotsOf = (some: Entry[]): number[] => some.flatMap((entry) => slots.get(entry) ?? []);
  const distinct = (keys: (entry: Entry) => string[]): Set<string> => new Set(entries.flatMap(keys));
  const ids = [...index.ids()];
  const [coreSizes, referrals] = [entries.map((it) => it.coreSize), ids.map((id) => index.referrals(id))];
  yield ["all", "", { ids, coreSizes, referrals, errors: entries.map((it) => it.errors) }];
  for (const [entry, slot] of slots) yield ["entry", slot, entry];
  for (const key of distinct((it) => it.exact)) yield ["exact", key, slotsOf(index.phrasedAs(key))];
  for (const letter of distinct((it) => it.spellings.match(/(?<!\S)\S/g) ?? [])) {
    yield ["letter", letter, [...index.spellings().atPrefix(letter)]];
  }
  for (const term of distinct((it) => [...it.head, ...bodyTerms(it)])) {
    yield ["usage", term, index.usage(term)];
    for (const field of FIELDS) {
      const having: number[] = [];
      index.visit(term, field, (slot) => having.push(slot));
      if (having.length > 0) yield [field, term, having];
    }
  }
}

/** Indexes the entries, and gives the result as a file's content. Of two with the same id, the later counts. */
export function saveIndex(entries: Entry[]): Buffer {
  const latest = new Map(entries.map((entry) => [entry.answer.id, entry]));
  return lineTable(Array.from(rowsOf([...latest.values()]), ([kind, name, value]) => [`${kind} ${name}`, value]));
}

/** A layer that is ready at once: of what `saveIndex` gave, it reads only what questions touch. */
export class SavedIndex extends Searchable {
  protected readonly coreSizes: number[];
  readonly #table: LineTable;
  readonly #all: Rows["all"];
  readonly #spellings = new Map<string, Spellings>();
  /** A question weighs every term of its candidates. This spares it a key for the table each time. */
  readonly #usage = new Map<string, Readonly<Usage>>();

  constructor(saved: Buffer) {
    super();
    this.#table = new LineTable(saved);
    this.#all = this.#row("all", "") ?? { ids: [], coreSizes: [], referrals: [], errors: [] };
    this.coreSizes = this.#all.coreSizes;
    for (const id of this.#all.ids) this.slots.set(id, this.slots.size);
  }

  usage(term: string): Readonly<Usage> {
    const known = this.#usage.get(term);
    if (known) return known;
    const usage = this.#row("usage", term);
    if (usage) this.#usage.set(term, usage);
    return usage ?? UNUSED;
  }

  spellings(letter: string): Spellings {
    const spellings = this.#spellings.get(letter) ?? SearchableMap.from<number>(this.#row("letter", letter) ?? []);
    if (spellings.size > 0) this.#spellings.set(letter, spellings);
    return spellings;
  }

  referrals(id: string): number {
    return this.#all.referrals[this.slots.get(id) ?? -1] ?? 0;
  }

  phrasedAs(key: string): Entry[] {
    return (this.#row("exact", key) ?? []).flatMap((slot) => this.entryAt(slot) ?? []);
  }

  explaining(test: (pattern: string[]) => boolean): Entry[] {
    return this.#all.errors.flatMap((patterns, slot) => (patterns.some(test) && this.entryAt(slot)) || []);
  }

  protected entryAt(slot: number): Entry | undefined {
    return this.#row("entry", slot);
  }

  protected visit(term: string, field: Field, each: (slot: number) => void): void {
    for (const slot of this.#row(field, term) ?? []) each(slot);
  }

  #row<Kind extends keyof Rows>(kind: Kind, name: string | number): Rows[Kind] | undefined {
    return this.#table.get(`${kind} ${name}`) as Rows[Kind] | undefined;
  }
}
