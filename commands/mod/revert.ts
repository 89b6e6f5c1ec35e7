import { defineCommand } from "../../src/core/command.ts";
import { notice } from "../../src/core/reply.ts";
import { UserError } from "../../src/errors.ts";
import { ID_OPTION } from "../../src/features/moderation/id-option.ts";
import { md } from "../../src/markdown/document.ts";
import { historyId } from "./history.ts";

export const revert = defineCommand({
  name: "mod revert",
  description: "Undo an answer's last change, or go back to a version",
  options: {
    id: ID_OPTION,
    version: { type: "word", optional: true, description: "A version from its history; 0 is before any change" },
  },
  async run({ id: typed, version: wanted }, context) {
    if (!/^\d{0,9}$/.test(wanted)) throw new UserError("The version is a number from the answer's history.");
    const id = await historyId(typed, context);
    const version = await context.editor.revert(id, wanted ? Number(wanted) : undefined, context.request);
    return notice(md`\`${id}\` is back at version ${version}. Reverting again undoes this.`, { id, version });
  },
});
