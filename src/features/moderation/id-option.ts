import type { WordOption } from "../../core/options.ts";
import type { Choice } from "../../core/reply.ts";
import type { Library } from "../../library/library.ts";
import { plainTitle } from "../answering/reply.ts";

/** The community's own and changed answers come first, the hidden ones among them, which no search finds. */
async function suggest(typed: string, library: Library): Promise<Choice[]> {
  const wanted = typed.trim().toLowerCase();
  const changed = [...library.curations.keys()]
    .flatMap((id) => library.evenHidden(id) ?? [])
    .filter(({ id, title }) => id.includes(wanted) || title.toLowerCase().includes(wanted));
  const answers = new Set([library.evenHidden(wanted) ?? [], changed, await library.complete(typed)].flat());
  return Array.from(answers, (answer) => ({ label: plainTitle(answer), value: answer.id }));
}

export const ID_OPTION: WordOption = { type: "word", description: "The answer's id, which stands under it", suggest };
