import { defineCommand } from "../../src/core/command.ts";
import { notice } from "../../src/core/reply.ts";
import { UserError } from "../../src/errors.ts";
import { ID_OPTION } from "../../src/features/moderation/id-option.ts";
import { md } from "../../src/markdown/document.ts";
import { claim } from "../../src/store/claims.ts";
import { DAY_MS } from "../../src/store/schema.ts";
import { changesOf } from "./history.ts";

export const revert = defineCommand({
  name: "mod revert",
  description: "Undo an answer's last change, or go back to a version",
  options: {
    id: ID_OPTION,
    version: { type: "word", optional: true, description: "A version from its history; 0 is before any change" },
  },
  async run({ id: typed, version: wanted }, context) {
    if (!/^\d{0,9}$/.test(wanted)) throw new UserError("The version is a number from the answer's history.");
    const [id] = await changesOf(typed, context);
    const version = await context.editor.revert(id, wanted ? Number(wanted) : undefined, async (db) => {
      // Any other edit may be made twice to the same effect. This one would undo itself.
      const isNew = !context.request || (await claim(db, `${context.community}:revert:${context.request}`, DAY_MS));
      if (!isNew) throw new UserError(`"${id}" has been reverted.`);
    });
    return notice(md`\`${id}\` is back at version ${version}. Reverting again undoes this.`, { id, version });
  },
});
