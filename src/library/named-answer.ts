import SearchableMap from "minisearch/SearchableMap";
import { type Answer, MAX_ID_LENGTH } from "../answers/answer.ts";
import { UserError } from "../errors.ts";
import { shorten } from "../text/shorten.ts";
import type { Library } from "./library.ts";

const MAX_GUESSES = 3;
const MAX_SLIPS = 2;

function guesses(library: Library, typed: string): string[] {
  const alike = [...library.ids()].filter((id) => Math.abs(id.length - typed.length) <= MAX_SLIPS);
  const near = SearchableMap.from(alike.map((id) => [id, id] as const)).fuzzyGet(typed, MAX_SLIPS);
  const mistyped = [...near].sort(([, [, a]], [, [, b]]) => a - b).map(([id]) => id);
  const meant = library.complete(typed.replaceAll("-", " ")).map((answer) => answer.id);
  return [...new Set([...mistyped, ...meant])].slice(0, MAX_GUESSES);
}

/** The answer that a moderator named, hidden or not. An unknown id is refused with the nearest ones. */
export function namedAnswer(library: Library, typed: string): Answer {
  const id = shorten(typed.toLowerCase().replace(/^id:|`/g, ""), MAX_ID_LENGTH + 1);
  const answer = library.evenHidden(id);
  if (answer) return answer;
  const near = guesses(library, id);
  throw new UserError(`There is no answer "${id}".${near.length > 0 ? ` Did you mean ${near.join(", ")}?` : ""}`);
}
