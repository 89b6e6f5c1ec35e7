import type { Entry } from "./analysis/entry.ts";
import type { Spellings, Usage } from "./index/vocabulary.ts";
import { FIELDS, type Field } from "./postings.ts";
import type { Concept } from "./query/query.ts";

/** What a term is worth by where an entry has it. */
const WORTH: Record<Field, number> = { core: 1, head: 0.75, body: 0.35 };
/** Of two entries that have the same words, the one with fewer others is more likely about them, by up to this share. */
const FOCUS_BONUS = 0.5;
/** A core of this many terms gets half of that bonus. */
const USUAL_CORE_SIZE = 6;
/** A term that more answers have singles out none of their bodies, and visiting those is most of a large layer's time. */
const COMMON_ANSWERS = 500;

interface Scored {
  entry: Entry;
  score: number;
}

function isBetter(a: Scored, b: Scored): boolean {
  return a.score > b.score || (a.score === b.score && a.entry.answer.id < b.entry.answer.id);
}

/** One layer's entries as search reads them. Inside, an entry is known by its slot, a small number. */
export abstract class Searchable {
  protected readonly slots: Map<string, number> = new Map();

  abstract usage(term: string): Readonly<Usage>;
  /** They include at least those that start with the letter. */
  abstract spellings(letter: string): Spellings;
  /** How many answers name this one as related. */
  abstract referrals(id: string): number;
  abstract phrasedAs(key: string): Entry[];
  /** The entries that explain an error which passes the test. */
  abstract explaining(test: (pattern: string[]) => boolean): Entry[];

  /** Each slot's `coreSize`. With it, most matches are passed over without a look at their entry. */
  protected abstract readonly coreSizes: readonly number[];
  protected abstract entryAt(slot: number): Entry | undefined;
  protected abstract visit(term: string, field: Field, each: (slot: number) => void): void;

  get size(): number {
    return this.slots.size;
  }

  ids(): Iterable<string> {
    return this.slots.keys();
  }

  get(id: string): Entry | undefined {
    const slot = this.slots.get(id);
    return slot === undefined ? undefined : this.entryAt(slot);
  }

  entries(): Entry[] {
    return [...this.ids()].flatMap((id) => this.get(id) ?? []);
  }

  /** The entries that have the most of a question, best first. */
  retrieve(concepts: Concept[], limit: number, accepts: (entry: Entry) => boolean): Entry[] {
    const best: Scored[] = [];
    const { coreSizes } = this;
    const sums = this.#sums(concepts);
    let floor = Number.MIN_VALUE;
    for (let slot = 0; slot < sums.length; slot++) {
      const score = (sums[slot] ?? 0) * (1 + FOCUS_BONUS / (1 + (coreSizes[slot] ?? 0) / USUAL_CORE_SIZE));
      const entry = score >= floor ? this.entryAt(slot) : undefined;
      if (!entry || !accepts(entry)) continue;
      const scored = { entry, score };
      best.splice(best.findLastIndex((other) => isBetter(other, scored)) + 1, 0, scored);
      if (best.length > limit) best.pop();
      if (best.length === limit) floor = best.at(-1)?.score ?? floor;
    }
    return best.map(({ entry }) => entry);
  }

  #fieldsFor(term: string): Field[] {
    const [answers, phrasings] = this.usage(term);
    return FIELDS.filter((field) => (field === "body" ? answers > 0 && answers <= COMMON_ANSWERS : phrasings > 0));
  }

  /** For each slot, the share of the question that it has. A concept counts once, by its best term there. */
  #sums(concepts: Concept[]): Float32Array {
    const { length } = this.coreSizes;
    const [sums, gains, gainedBy] = [new Float32Array(length), new Float32Array(length), new Uint8Array(length)];
    for (const [at, { variants, weight }] of concepts.entries()) {
      for (const [term, strength] of variants) {
        for (const field of this.#fieldsFor(term)) {
          const gain = weight * strength * WORTH[field];
          this.visit(term, field, (slot) => {
            const before = gainedBy[slot] === at + 1 ? (gains[slot] ?? 0) : 0;
            if (gain <= before) return;
            sums[slot] = (sums[slot] ?? 0) + gain - before;
            gains[slot] = gain;
            gainedBy[slot] = at + 1;
          });
        }
      }
    }
    return sums;
  }
}
