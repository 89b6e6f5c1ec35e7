import type { Corpus, Spelling } from "../index/corpus.ts";

/** Shorter words are not corrected, because they are one typo away from too many other words. */
const MIN_LENGTH = 4;
/** From this length on, two slips still leave a word recognisable. */
const TWO_SLIPS_LENGTH = 9;
const MAX_COMPLETIONS = 4;

function commonestFirst(spellings: Spelling[]): string[] {
  return spellings.sort((a, b) => b.count - a.count || (a.word < b.word ? -1 : 1)).map(({ word }) => word);
}

function sameLetters(a: string, b: string): boolean {
  return [...a].sort().join("") === [...b].sort().join("");
}

/** The known word that an unknown one was probably meant to be. */
export function correction(corpus: Corpus, word: string): string | undefined {
  if (word.length < MIN_LENGTH || /\d/.test(word)) return undefined;
  // Two letters swapped are one slip of the fingers, though two edits.
  const twoEdits = corpus.spellingsNear(word, 2);
  const swapped = twoEdits.filter((spelling) => sameLetters(spelling.word, word));
  return (
    commonestFirst([...swapped, ...corpus.spellingsNear(word, 1)])[0] ??
    (word.length >= TWO_SLIPS_LENGTH ? commonestFirst(twoEdits)[0] : undefined)
  );
}

/** The commonest words that a half-typed one may become. */
export function completions(corpus: Corpus, prefix: string): string[] {
  return commonestFirst(corpus.spellingsFrom(prefix)).slice(0, MAX_COMPLETIONS);
}
