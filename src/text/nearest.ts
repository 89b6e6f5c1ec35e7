import SearchableMap from "minisearch/SearchableMap";

/** Two letters that are swapped count as two edits. */
const MAX_EDITS = 2;

/** The names that the typed text may be a misspelling of, the nearest first. */
export function nearest(typed: string, names: Iterable<string>): string[] {
  const alike = [...names].filter((name) => Math.abs(name.length - typed.length) <= MAX_EDITS);
  if (alike.length === 0) return [];
  const near = SearchableMap.from(alike.map((name) => [name, name] as const)).fuzzyGet(typed, MAX_EDITS);
  return [...near].sort(([, [, a]], [, [, b]]) => a - b).map(([name]) => name);
}
