import type { Entry } from "../analysis/entry.ts";
import { isAbout } from "../analysis/other-languages.ts";
import type { Corpus } from "../index/corpus.ts";
import { type Query, TELLING_WEIGHT } from "../query/query.ts";
import type { Candidates } from "../retrievers/retriever.ts";
import type { Features } from "./features.ts";

/** An error text of this many characters is specific enough to count in full. */
const SPECIFIC_ERROR_LENGTH = 80;
/** A question whose terms have this total weight gets 0.5 for the `wordy` feature. */
const WORDY_WEIGHT = 4 * TELLING_WEIGHT;
/** A phrasing that a question contains in full is weak evidence unless it weighs about one informative word. */
const CONTAINED_WEIGHT = TELLING_WEIGHT;
/** Likeness is raised to this power for the `alike` feature, so that only a nearly complete match counts. */
const ALIKE_POWER = 8;
/** How many of the closest phrasings are averaged. */
const SEVERAL = 3;

/**
 * Imports are penalized, because the more there are, the likelier one fits by chance. This many get half the penalty.
 */
const LARGE_IMPORT = 300;

/** Maps a value to the range from 0 towards 1. The result is 0.5 when the value equals `half`. */
function saturated(value: number, half: number): number {
  return value / (value + half);
}

/**
 * Scores how alike a question and a phrasing are, from the share of the question that the phrasing has and the share of
 * the phrasing that the question has. Askers add words more often than they leave any out, so the first share is raised
 * to the power of 1/2, and the second to 3/4.
 */
function likeness(ofQuestion: number, ofPhrasing: number): number {
  return Math.sqrt(ofQuestion * ofPhrasing * Math.sqrt(ofPhrasing));
}

/** Inserts a value into `best`, which keeps the `SEVERAL` greatest values in descending order. */
function keepBest(best: number[], value: number): void {
  if (value <= (best[SEVERAL - 1] ?? 0)) return;
  best.splice(best.findLastIndex((other) => other >= value) + 1, 0, value);
  if (best.length > SEVERAL) best.pop();
}

/**
 * Scores how much an entry is about a symbol. The score is lower for a symbol that is listed later, and for a namesake
 * from another namespace: a plain `merge` does not mean core.async's.
 */
function aboutness({ introduces, symbols }: Entry, subject: string): number {
  if (introduces.includes(subject)) return 1;
  const at = symbols.findIndex((terms) => terms.includes(subject));
  return at === -1 ? 0 : 1 / (2 * (1 + at + (symbols[at]?.indexOf(subject) ?? 0)));
}

/** How one term of an answer relates to the question's concepts. */
interface TermUse {
  /** The term with a space on either side, as it appears in an entry's body. */
  spaced: string;
  /** The concepts that the term stands for, and how strongly. */
  concepts: [at: number, strength: number][];
  strongest: number;
}

/** For each concept of the question, how strongly it is present in some part of an answer. */
type Strengths = number[];

function raise(strengths: Strengths, use: TermUse | undefined): void {
  if (!use) return;
  for (const [at, strength] of use.concepts) strengths[at] = Math.max(strengths[at] ?? 0, strength);
}

/** A word of the question that none of an answer's phrasings has, and how informative the word is. */
export interface Unmet {
  word: string;
  weight: number;
  /** The word's weight as a share of the weight of all the words that were asked. */
  share: number;
}

/** Measures answers against one question. */
export class Comparison {
  readonly #query: Query;
  readonly #corpus: Corpus;
  readonly #candidates: Candidates;
  readonly #longestError: number;
  readonly #uses = new Map<string, TermUse>();

  constructor(corpus: Corpus, query: Query, candidates: Candidates) {
    this.#candidates = candidates;
    this.#longestError = Math.max(0, ...Array.from(candidates.values(), ({ errors = 0 }) => errors));
    this.#corpus = corpus;
    this.#query = query;
    for (const [at, { variants }] of query.concepts.entries()) {
      for (const [term, strength] of variants) {
        const use = this.#uses.get(term) ?? { spaced: ` ${term} `, concepts: [], strongest: 0 };
        use.concepts.push([at, strength]);
        use.strongest = Math.max(use.strongest, strength);
        this.#uses.set(term, use);
      }
    }
  }

  /**
   * Measures an entry. Features of meaning, and those that depend on other candidates, are 0 until the ranker sets
   * them.
   */
  features(entry: Entry): Features {
    const query = this.#query;
    const { languages, tools } = query.outside;
    const phrased = this.#phrasings(entry);
    const mentioned = this.#share(this.#strengthsIn(entry.body, this.#strengths(entry.head)));
    const wordy = saturated(query.weight, WORDY_WEIGHT);
    const error = this.#candidates.get(entry)?.errors ?? 0;
    const pasted = query.pasted && error > 0 ? (error / this.#longestError) ** 2 : 0;
    return {
      baseline: 1,
      meaning: 0,
      unanswered: 0,
      textMeaning: 0,
      phrasingMeaning: 0,
      untrained: 0,
      bestMeaning: 0,
      bestMentioned: 0,
      closest: phrased.closest,
      alike: phrased.closest ** ALIKE_POWER,
      phrasings: phrased.phrasings,
      contained: phrased.contained,
      core: this.#share(this.#strengths(entry.head.slice(0, entry.coreSize))),
      // A question that lacks what nearly every phrasing has is asking something more general, or something else.
      essentials: this.#asked(entry.head, entry.stress),
      wording: this.#wording(entry),
      mentioned,
      mentionedAtLength: mentioned * wordy,
      subject: query.subject ? aboutness(entry, query.subject) : 0,
      reversed: this.#reversal(entry),
      // In a short question the tool is the subject. In a long one it is more often only part of the story.
      foreign: [...languages, ...tools].some((name) => !isAbout(entry, name)) ? 1 - wordy : 0,
      // A built-in answer names another language only to compare it with Clojure. A community's may be about it.
      elsewhere: languages.some((name) => entry.builtIn || !isAbout(entry, name)) ? 1 : 0,
      unknown: query.unknown,
      wordy,
      error: Math.min(1, error / SPECIFIC_ERROR_LENGTH),
      pasted,
      onlyError: pasted * query.brevity,
      otherError: error === 0 && entry.errors.length > 0 ? 1 : 0,
      terse: 1 / entry.phrasings.length,
      exact: entry.exact.includes(query.exact) ? 1 : 0,
      taught: entry.taught.includes(query.exact) ? 1 : 0,
      own: entry.own ? 1 : 0,
      imported: entry.imported ? saturated(this.#corpus.importedSize, LARGE_IMPORT) : 0,
      votes: this.#corpus.votes(entry.answer.id),
    };
  }

  /** The question's words that the entry's phrasings lack. A word matched only by a less exact term counts in part. */
  unmet(entry: Entry): Unmet[] {
    const met = this.#strengths(entry.head);
    const { concepts, weight: whole } = this.#query;
    const allAsked = concepts.reduce((sum, { asked, weight }) => sum + (asked ? weight : 0), 0);
    return concepts.flatMap(({ asked, weight }, at) => {
      const lack = weight * (1 - (met[at] ?? 0));
      return asked && lack > 0 ? { word: asked, weight: lack * whole, share: lack / allAsked } : [];
    });
  }

  #strengths(terms: string[], strengths: Strengths = this.#query.concepts.map(() => 0)): Strengths {
    for (const term of terms) raise(strengths, this.#uses.get(term));
    return strengths;
  }

  #strengthsIn(spaced: string, strengths: Strengths): Strengths {
    for (const use of this.#uses.values()) {
      const isNews = use.concepts.some(([at, strength]) => strength > (strengths[at] ?? 0));
      if (isNews && spaced.includes(use.spaced)) raise(strengths, use);
    }
    return strengths;
  }

  /** The share of the question that those strengths cover. */
  #share(strengths: Strengths): number {
    const { concepts } = this.#query;
    let share = 0;
    for (let at = 0; at < concepts.length; at++) share += (concepts[at]?.weight ?? 0) * (strengths[at] ?? 0);
    return share;
  }

  /** Returns the share of the terms that the question mentions, with each term weighted by how informative it is. */
  #asked(terms: string[], emphasis?: number[]): number {
    let [asked, total] = [0, 0];
    for (let at = 0; at < terms.length; at++) {
      const term = terms[at] ?? "";
      const weight = this.#corpus.weight(term) * (emphasis ? (emphasis[at] ?? 1) ** 2 : 1);
      total += weight;
      asked += weight * (this.#uses.get(term)?.strongest ?? 0);
    }
    return total > 0 ? asked / total : 0;
  }

  /** Compares the question with each of the entry's phrasings in turn. */
  #phrasings(entry: Entry): Pick<Features, "closest" | "phrasings" | "contained"> {
    let contained = 0;
    const best: number[] = [];
    const strengths = this.#strengths([]);
    for (const terms of entry.phrasings) {
      const share = this.#share(this.#strengths(terms, strengths.fill(0)));
      if (share === 0) continue;
      const asked = this.#asked(terms);
      contained = Math.max(contained, asked * asked * saturated(share * this.#query.weight, CONTAINED_WEIGHT));
      keepBest(best, likeness(share, asked));
    }
    return {
      closest: best[0] ?? 0,
      phrasings: best.reduce((sum, it) => sum + it, 0) / Math.min(SEVERAL, entry.phrasings.length),
      contained,
    };
  }

  /** Compares the small words, which distinguish "key by value" from "value by key", and "why" from "how". */
  #wording(entry: Entry): number {
    const { turns } = this.#query;
    return turns.filter((turn) => entry.wording.includes(turn)).length / (turns.length + 1);
  }

  /** Approaches 1 as more of the answer's phrasings convert in the opposite direction to the question. */
  #reversal(entry: Entry): number {
    const meet = (asked: string[], phrased: string[]): boolean => asked.some((term) => phrased.includes(term));
    let [same, opposite] = [0, 0];
    for (const [from, to] of this.#query.directions) {
      for (const [theirFrom, theirTo] of entry.directions) {
        if (meet(from, theirFrom) && meet(to, theirTo)) same++;
        if (meet(from, theirTo) && meet(to, theirFrom)) opposite++;
      }
    }
    return Math.max(0, opposite - same) / (same + opposite + 1);
  }
}
