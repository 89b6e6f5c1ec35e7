import { defineCommand } from "../../src/core/command.ts";
import { FILE_OPTION, saveFile } from "../../src/features/moderation/drafts/file.ts";
import { startDraft } from "../../src/features/moderation/drafts/form.ts";
import { SAVING } from "../../src/features/moderation/drafts/purpose.ts";
import { ID_OPTION } from "../../src/features/moderation/id-option.ts";
import { namedAnswer } from "../../src/library/named-answer.ts";

export const edit = defineCommand({
  name: "mod edit",
  description: "Change an answer, for this community only",
  options: { id: ID_OPTION, file: FILE_OPTION },
  async run({ id, file }, context) {
    const answer = await namedAnswer(context.library, id);
    return file
      ? saveFile(file, answer, context)
      : startDraft({ answer, base: context.editor.baseOf(answer.id) }, SAVING, context);
  },
});
