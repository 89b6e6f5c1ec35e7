import { defineCommand } from "../../src/core/command.ts";
import { draftActions } from "../../src/features/moderation/drafts/actions.ts";
import { FILE_OPTION, savedReply, saveFile } from "../../src/features/moderation/drafts/file.ts";
import { blankAnswer, startDraft } from "../../src/features/moderation/drafts/form.ts";
import { SAVING } from "../../src/features/moderation/drafts/purpose.ts";
import { itemsFor, reviewReply } from "../../src/features/moderation/review-reply.ts";
import { settle } from "../../src/library/review/items.ts";

export const add = defineCommand({
  name: "mod add",
  description: "Write a new answer",
  options: { file: FILE_OPTION },
  run: ({ file }, context) =>
    file ? saveFile(file, undefined, context) : startDraft({ answer: blankAnswer() }, SAVING, context),

  actions: draftActions(SAVING, async (draft, context) => {
    const { editor, library } = context;
    const item = draft.settles
      ? (await itemsFor(context)).find(({ notes }) => notes.includes(draft.settles ?? ""))
      : undefined;
    const id = await editor.save(draft.answer, draft.base, async (db) => {
      await context.drafts.end(db, draft);
      if (item) await settle(db, library.community, item);
    });
    return draft.settles ? reviewReply(0, context, `Saved as ${id}.`) : savedReply(id);
  }),
});
