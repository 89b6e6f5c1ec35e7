import MiniSearch, { type AsPlainObject, type Options } from "minisearch";
import type { Entry } from "../analysis/entry.ts";

/**
 * What a match counts for in each field: the title and the terms that many phrasings share, the other terms of the
 * phrasings, and the start of the body. An entry has each term in only the first of these that it belongs to.
 */
const FIELD_BOOSTS = { core: 1, head: 0.75, body: 0.35 };
type IndexField = keyof typeof FIELD_BOOSTS;

/** Only this many characters of a body's terms are indexed, about 20 terms. More doubles the index for little gain. */
const OPENING_LENGTH = 140;

/** A term to look for, and how much a match on it counts. */
export interface SearchTerm {
  term: string;
  boost: number;
  /** Whether to look in the answers' bodies, as well as in their phrasings. */
  inBodies: boolean;
}

function fieldText({ head, coreSize, body }: Entry, field: IndexField): string {
  if (field === "body") return body.slice(1, body.lastIndexOf(" ", OPENING_LENGTH));
  return (field === "core" ? head.slice(0, coreSize) : head.slice(coreSize)).join(" ");
}

const OPTIONS: Options<Entry> = {
  fields: Object.keys(FIELD_BOOSTS),
  extractField: (entry, field) => (field === "id" ? entry.answer.id : fieldText(entry, field as IndexField)),
  // Entries and questions have been analysed already, and arrive as terms with spaces between them.
  tokenize: (terms) => terms.split(" "),
  processTerm: (term) => term,
  searchOptions: { boost: FIELD_BOOSTS },
  autoVacuum: false,
};

/** Saving or loading a MiniSearch index blocks the event loop, so a large layer is split into shards of this size. */
const SHARD_SIZE = 10_000;

/**
 * MiniSearch saves a term's documents as an object keyed by their numbers. V8 stores one with small keys as an array of
 * thousands of holes, which made saving take hundreds of megabytes, so the numbers start beyond that.
 */
const FIRST_DOCUMENT_NUMBER = 10_000;

function emptyShard(): MiniSearch<Entry> {
  return MiniSearch.loadJS({ ...new MiniSearch(OPTIONS).toJSON(), nextId: FIRST_DOCUMENT_NUMBER }, OPTIONS);
}

/** The MiniSearch index of one layer. */
export class WordIndex {
  readonly #shards: MiniSearch<Entry>[] = [];

  add(entry: Entry): void {
    let shard = this.#shards.find(({ documentCount }) => documentCount < SHARD_SIZE);
    if (!shard) {
      shard = emptyShard();
      this.#shards.push(shard);
    }
    shard.add(entry);
  }

  remove(entry: Entry): void {
    // MiniSearch's `discard` and `replace` leave stale postings, and can throw when it clears them out.
    this.#shards.find((shard) => shard.has(entry.answer.id))?.remove(entry);
  }

  /** The answers that have any of the terms, with their BM25 scores, in no particular order. */
  search(terms: SearchTerm[]): { id: string; score: number }[] {
    const queries = terms.map(({ term, boost, inBodies }) => ({
      queries: [term],
      boostTerm: () => boost,
      fields: inBodies ? OPTIONS.fields : ["core", "head"],
    }));
    // MiniSearch multiplies a score by the number of terms matched. That is undone here, because it would let many weak
    // terms beat one informative term.
    return this.#shards
      .flatMap((shard) => shard.search({ queries }))
      .map(({ id, score, queryTerms }) => ({ id: String(id), score: score / queryTerms.length }));
  }

  /** Each shard in MiniSearch's own serialization. */
  *save(): Generator<AsPlainObject> {
    for (const shard of this.#shards) yield shard.toJSON();
  }

  load(shard: AsPlainObject): void {
    this.#shards.push(MiniSearch.loadJS(shard, OPTIONS));
  }
}
