import MiniSearch from "minisearch";
import type { Entry } from "./analysis/entry.ts";

/**
 * Where an entry has a term: in its title or many of its phrasings, in some phrasing, or only early in its body. Each term
 * counts in the first of these that it is in.
 */
export const FIELDS = ["core", "head", "body"] as const;
export type Field = (typeof FIELDS)[number];

/** A body is found by the terms in this many characters, about 30. More would double the index for little gain. */
const OPENING_LENGTH = 200;

interface Slotted {
  slot: number;
  entry: Entry;
}

function textOf({ head, coreSize, body }: Entry, field: Field): string {
  if (field === "body") return body.slice(1, body.lastIndexOf(" ", OPENING_LENGTH));
  return (field === "core" ? head.slice(0, coreSize) : head.slice(coreSize)).join(" ");
}

/** Finds the slots of the entries that have a term. */
export class Postings {
  readonly #search = new MiniSearch<Slotted>({
    fields: [...FIELDS],
    extractField: ({ slot, entry }, field) => (field === "id" ? slot : textOf(entry, field as Field)),
    // Entries and questions arrive as terms already.
    tokenize: (terms) => terms.split(" "),
    processTerm: (term) => term,
    autoVacuum: false,
  });

  add(slot: number, entry: Entry): void {
    this.#search.add({ slot, entry });
  }

  remove(slot: number, entry: Entry): void {
    // MiniSearch's `discard` and `replace` leave stale postings, and can throw when it clears them out.
    this.#search.remove({ slot, entry });
  }

  visit(term: string, field: Field, each: (slot: number) => void): void {
    // A boost of 0 stops MiniSearch from making a result of each match, which is nine tenths of a search's time.
    const boostDocument = (slot: number): number => {
      each(slot);
      return 0;
    };
    this.#search.search(term, { fields: [field], boostDocument });
  }
}
