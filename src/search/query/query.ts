import { errorSignature, quotesError, storyAround, withoutFraming } from "../../clojure/errors.ts";
import { straightenQuotes } from "../../clojure/symbols.ts";
import { type Direction, directionsOf } from "../analysis/direction.ts";
import { exactKey, wordingOf } from "../analysis/entry.ts";
import { type OutsideNames, outsideNamesOf } from "../analysis/other-languages.ts";
import { type Sentence, sentencesOf } from "../analysis/sentences.ts";
import { nameTerm } from "../analysis/terms.ts";
import { type TextToken, termsOf, tokenize, tokenOf } from "../analysis/tokenize.ts";
import { STOP_WORDS, wordSet } from "../analysis/words.ts";
import type { Corpus } from "../index/corpus.ts";
import type { Vector } from "../meaning/vector.ts";
import { completions, correction } from "./spelling.ts";
import { synonymsOf } from "./synonyms.ts";

/** One thing that a question mentions. */
export interface Concept {
  /** The terms that match the concept, the typed term first, each with its match strength (up to 1). */
  variants: Map<string, number>;
  /** The concept's share of the question. A question's weights add up to 1. */
  weight: number;
  /** The word that was typed for it, if that is in the sentence that asks and not inside pasted code. */
  asked?: string;
}

export interface Query {
  /** The question's concepts, in the order in which they appear. */
  concepts: Concept[];
  /** The total weight of the concepts before normalising, which measures how informative the question is. */
  weight: number;
  /** The share of `weight` that comes from words which no answer has. */
  unknown: number;
  /** The pairs of adjacent words that are not both stop words, formatted as in `Entry.wording`. */
  turns: string[];
  outside: OutsideNames;
  exact: string;
  /** The symbol's term, when the question is only "what is this symbol?". */
  subject: string | undefined;
  directions: Direction[];
  errorSignature: string;
  pasted: boolean;
  /** From 1 for a pasted error with a few words around it, to 0 for one with a story or code that may point at its cause. */
  brevity: number;
  /**
   * What the question means. The encoder's thread works on it while the words are searched. There is none
   * without the model.
   */
  vector?: Promise<Vector | undefined>;
}

/** The approximate weight of one informative word. */
export const TELLING_WEIGHT = 5;

/** These limits bound the work for one question. The concepts with the lowest weight are dropped first. */
const MAX_CONCEPTS = 24;
const MAX_TURNS = 60;
/**
 * Fuzzy look-ups are the slowest step, and a text with more unknown words than this is foreign rather than mistyped.
 */
const MAX_CORRECTIONS = 4;

/** How well another term stands for the one that was typed. */
const STRENGTH = { correction: 0.9, lessExact: 0.65, synonym: 0.65 };
/** The question counts for more than the story around it. */
const ROLE_EMPHASIS: Record<Sentence["role"], number> = { asks: 1, wants: 0.8, tells: 0.6 };
/**
 * The relative weight of each extra interpretation: the words inside a symbol, a plain word as a name, and a
 * repeated term.
 */
const SHARE = { part: 0.3, name: 0.3, again: 0.5 };
/** A word that no answer has is as often a slip or a story as a topic, so it weighs less than a rare one. */
const UNKNOWN_WEIGHT = 4;

/** What people put around a symbol when they ask what it is. */
const ABOUT_A_SYMBOL = wordSet(`
  mean means meaning symbol operator character sign syntax function macro work works purpose example examples usage
  special form reader stand stands
`);

/** A token as typed, and how much its sentence counts: 1 for those that count most. */
interface TypedToken {
  token: TextToken;
  emphasis: number;
}

type WeighedTerm = Concept & { term: string };
type Synonyms = (term: string) => string[];

function weighed(corpus: Corpus, term: string, emphasis: number, others: [string, number][] = []): WeighedTerm {
  const variants = new Map([[term, 1], ...others.filter(([other]) => other !== term && corpus.frequency(other) > 0)]);
  const known = [...variants.keys()].filter((variant) => corpus.frequency(variant) > 0);
  if (known.length === 0) return { term, variants, weight: emphasis * UNKNOWN_WEIGHT };
  const weight = known[0] === term ? corpus.weight(term) : Math.min(...known.map((it) => corpus.weight(it)));
  return { term, variants, weight: emphasis * weight };
}

function isKnown(corpus: Corpus, token: TextToken, synonyms: Synonyms): boolean {
  const known = (term: string): boolean => corpus.frequency(term) > 0 || synonyms(term).length > 0;
  return [...token.symbols, nameTerm(token.text)].some(known) || token.words.every(known);
}

function weighedTerms(corpus: Corpus, token: TextToken, emphasis: number, synonyms: Synonyms): WeighedTerm[] {
  const [symbol, ...lessExact] = token.symbols.filter((term) => corpus.frequency(term) > 0);
  const alike = (word: string): [string, number][] => synonyms(word).map((term) => [term, STRENGTH.synonym]);
  const words = (share: number): WeighedTerm[] =>
    token.words.map((word) => weighed(corpus, word, emphasis * share, alike(word)));
  // A lone word is read as a symbol, unless the answers' phrasings use it only as an English word.
  const isWord = token.place === "prose" && /^\p{L}+$/u.test(token.text) && token.words.length === 1;
  if (symbol && (!isWord || corpus.isAskedWith(symbol))) {
    const others = lessExact.map((term): [string, number] => [term, STRENGTH.lessExact]);
    return [weighed(corpus, symbol, emphasis, others), ...words(SHARE.part)];
  }
  if (token.place === "prose") {
    // Names are often typed as plain words: "lazyseq", "mapcat".
    const name = nameTerm(token.text);
    if (token.words.length !== 1 || corpus.frequency(name) === 0) return words(1);
    if (corpus.frequency(token.words[0] ?? "") === 0) return [weighed(corpus, name, emphasis)];
    const asName = (word: WeighedTerm): WeighedTerm => ({
      ...weighed(corpus, name, 1),
      weight: word.weight * SHARE.name,
    });
    return words(1).flatMap((word) => (corpus.isAskedWith(name) ? [word, asName(word)] : word));
  }
  // An unknown name in code is the asker's own, and its words are only a hint.
  return words(SHARE.part).filter(({ term }) => corpus.frequency(term) > 0);
}

function corrected(corpus: Corpus, tokens: TextToken[], synonyms: Synonyms): [TextToken, number][] {
  let corrections = 0;
  return tokens.map((token) => {
    const mayMend = token.place !== "block" && !isKnown(corpus, token, synonyms) && corrections++ < MAX_CORRECTIONS;
    const word = mayMend ? correction(corpus, token.text) : undefined;
    const mended = word && (token.symbols.length > 0 ? tokenize(word)[0] : tokenOf(word));
    return mended ? [{ ...mended, place: token.place, nested: token.nested }, STRENGTH.correction] : [token, 1];
  });
}

function heaviest(terms: WeighedTerm[]): WeighedTerm[] {
  const byTerm = new Map<string, WeighedTerm>();
  for (const it of terms) {
    const { weight: earlier = 0, asked = it.asked } = byTerm.get(it.term) ?? {};
    const weight = Math.max(it.weight, earlier) + SHARE.again * Math.min(it.weight, earlier);
    byTerm.set(it.term, { ...it, weight, asked });
  }
  const kept = new Set([...byTerm.values()].sort((a, b) => b.weight - a.weight).slice(0, MAX_CONCEPTS));
  return [...byTerm.values()].filter((it) => kept.has(it));
}

function totalWeight(terms: WeighedTerm[]): number {
  return terms.reduce((sum, { weight }) => sum + weight, 0);
}

/** Sets `asked` on the token's first and main interpretation, if the token is part of the question itself. */
function marked(terms: WeighedTerm[], said: TypedToken | undefined): WeighedTerm[] {
  const isAsked = said?.emphasis === 1 && said.token.place !== "block" && !said.token.nested;
  return terms.map((it, at) =>
    isAsked && at === 0 ? { ...it, asked: said.token.text.replace(/(?<=\w)\?$/, "") } : it,
  );
}

function subjectOf(tokens: TextToken[]): string | undefined {
  const content = tokens.filter((token) => termsOf(token).length > 0);
  const [only, another] = content.length > 1 ? content.filter((token) => !ABOUT_A_SYMBOL.has(token.text)) : content;
  return only && !another ? (only.symbols[0] ?? nameTerm(only.text)) : undefined;
}

/**
 * Returns the adjacent word pairs. Pairs of stop words, such as "is there", match nearly every answer, so they count only
 * in a question that has no other words, such as "do while".
 */
function turnsOf(tokens: TextToken[]): string[] {
  const wording = wordingOf(tokens.filter((it) => it.place !== "block" && !it.nested));
  const words = wording.trim().split(" ").slice(0, MAX_TURNS);
  const pairs = words.slice(1).map((word, at) => [words[at] ?? "", word]);
  const telling = pairs.filter((pair) => !pair.every((word) => STOP_WORDS.has(word)));
  return (telling.length > 0 ? telling : pairs).map((pair) => ` ${pair.join(" ")} `);
}

/** A finished word may be meant as English or as a name. */
function endingTerms(corpus: Corpus, word: string): string[] {
  return [...termsOf(tokenOf(word)).slice(0, 1), nameTerm(word)].filter((term) => corpus.isAskedWith(term));
}

/** How many words around a pasted error are only its frame, and how many make it part of a story. */
const STORY_WORDS = { few: 10, many: 20 };

function brevityOf(question: string): number {
  const words = storyAround(withoutFraming(question)).match(/\S*\p{L}\S*/gu)?.length ?? 0;
  return Math.max(0, Math.min(1, (STORY_WORDS.many - words) / (STORY_WORDS.many - STORY_WORDS.few)));
}

interface QueryOptions {
  /** The question is still being typed, so its last word may be only the start of one. */
  unfinished: boolean;
  /** Synonyms help search by words alone. Beside the encoder they add nothing. */
  usesSynonyms: boolean;
}

/** Works out what a question is about. */
export function readQuery(corpus: Corpus, question: string, { unfinished, usesSynonyms }: QueryOptions): Query {
  const synonyms: Synonyms = usesSynonyms ? synonymsOf : () => [];
  const sentences = sentencesOf(withoutFraming(straightenQuotes(question)));
  const loudest = Math.max(...sentences.map(({ role }) => ROLE_EMPHASIS[role]));
  const said = sentences.flatMap(({ text, role }) =>
    tokenize(text).map((token) => ({ token, emphasis: ROLE_EMPHASIS[role] / loudest })),
  );
  const typed = said.map(({ token }) => token);
  const partial = unfinished && /\S$/.test(question) ? typed.at(-1) : undefined;
  const endings = partial ? completions(corpus, partial.text).flatMap((word) => endingTerms(corpus, word)) : [];
  const read = corrected(corpus, endings.length > 0 ? typed.slice(0, -1) : typed, synonyms);
  const tokens = read.map(([token]) => token);
  const terms = read.flatMap(([token, strength], at) =>
    marked(weighedTerms(corpus, token, strength * (said[at]?.emphasis ?? 1), synonyms), said[at]),
  );
  if (partial && endings[0]) {
    const own = termsOf(partial).find((term) => corpus.frequency(term) > 0) ?? endings[0];
    const others = endings.map((term): [string, number] => [term, STRENGTH.correction]);
    terms.push(weighed(corpus, own, 1, others));
  }
  const kept = heaviest(terms);
  const weight = totalWeight(kept);
  const pasted = quotesError(question);
  return {
    concepts: kept.map(({ variants, weight: own, asked }) => ({ variants, weight: own / weight, asked })),
    weight,
    unknown:
      totalWeight(
        kept.filter(({ variants }) => variants.size === 1 && corpus.frequency([...variants.keys()][0] ?? "") === 0),
      ) / (weight || 1),
    turns: turnsOf(tokens),
    outside: outsideNamesOf(question, tokens),
    exact: exactKey(tokenize(question)),
    subject: subjectOf(tokens),
    directions: directionsOf(tokens),
    errorSignature: errorSignature(question),
    pasted,
    brevity: pasted ? brevityOf(question) : 0,
  };
}
