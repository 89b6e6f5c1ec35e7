import type { WordOption } from "../../core/command.ts";
import type { Context } from "../../core/context.ts";
import type { Choice } from "../../core/reply.ts";
import { plainTitle } from "../answering/reply.ts";

/** The community's own and changed answers come first, the hidden ones among them, which no search finds. */
function suggest(typed: string, { library }: Context): Choice[] {
  const wanted = typed.trim().toLowerCase();
  const changed = [...library.curations.keys()]
    .flatMap((id) => library.evenHidden(id) ?? [])
    .filter(({ id, title }) => id.includes(wanted) || title.toLowerCase().includes(wanted));
  const answers = new Set([library.evenHidden(wanted) ?? [], changed, library.complete(typed)].flat());
  return Array.from(answers, (answer) => ({ label: plainTitle(answer), value: answer.id }));
}

export const ID_OPTION: WordOption = { type: "word", description: "The answer's id, which stands under it", suggest };
