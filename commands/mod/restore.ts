import { defineCommand } from "../../src/core/command.ts";
import { notice } from "../../src/core/reply.ts";
import { ID_OPTION } from "../../src/features/moderation/id-option.ts";
import { namedAnswer } from "../../src/library/named-answer.ts";
import { dismissalId } from "../../src/library/review/items.ts";
import { md } from "../../src/markdown/document.ts";
import { deleteNotes } from "../../src/store/reviews.ts";

export const restore = defineCommand({
  name: "mod restore",
  description: "Give a hidden answer again",
  options: { id: ID_OPTION },
  async run({ id: typed }, { library, editor }) {
    const { id, hidden } = namedAnswer(library, typed);
    const marks = { hidden: hidden ? false : undefined, quiet: undefined };
    await editor.mark(id, "restored", marks, (db) => deleteNotes(db, library.community, [dismissalId(id)]));
    return notice(md`\`${id}\` is given again.`, { id });
  },
});
