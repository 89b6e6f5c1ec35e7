/** A column's or a key's name without its case, spaces, punctuation and notes in brackets. */
export function fieldName(written: string): string {
  return written.toLowerCase().replace(/\([^()]*\)|[^\p{L}\p{N}]/gu, "");
}

/** The names that teams give to an FAQ's question and answer fields, the most specific name first. */
export const TITLE_NAMES = ["title", "questiontitle", "question", "questions", "questiontext", "q"];
export const BODY_NAMES = ["answerbody", "answer", "answers", "answertext", "response", "body", "a"];

/** A record's values by `fieldName`. */
export type RecordFields<Value> = ReadonlyMap<string, Value>;

/** The value under the first of these names that the record has. */
export function pick<Value>(fields: RecordFields<Value>, names: string[]): Value | undefined {
  const name = names.find((known) => fields.has(known));
  return name === undefined ? undefined : fields.get(name);
}

export function hasAny(names: { has(name: string): boolean }, wanted: string[]): boolean {
  return wanted.some((name) => names.has(name));
}
