import { type Answer, MAX_ID_LENGTH } from "../answers/answer.ts";
import { UserError } from "../errors.ts";
import { nearest } from "../text/nearest.ts";
import { shorten } from "../text/shorten.ts";
import type { Library } from "./library.ts";

const MAX_GUESSES = 3;

async function guesses(library: Library, typed: string): Promise<string[]> {
  const mistyped = nearest(typed, library.ids());
  const meant = (await library.complete(typed.replaceAll("-", " "))).map((answer) => answer.id);
  return [...new Set([...mistyped, ...meant])].slice(0, MAX_GUESSES);
}

/** The answer that a moderator named, hidden or not. An unknown id is refused with the nearest ones. */
export async function namedAnswer(library: Library, typed: string): Promise<Answer> {
  const id = shorten(typed.toLowerCase().replace(/^id:|`/g, ""), MAX_ID_LENGTH + 1);
  const answer = library.evenHidden(id);
  if (answer) return answer;
  const near = await guesses(library, id);
  throw new UserError(`There is no answer "${id}".${near.length > 0 ? ` Did you mean ${near.join(", ")}?` : ""}`);
}
