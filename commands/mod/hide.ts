import { defineCommand } from "../../src/core/command.ts";
import { notice } from "../../src/core/reply.ts";
import { ID_OPTION } from "../../src/features/moderation/id-option.ts";
import { namedAnswer } from "../../src/library/named-answer.ts";
import { md } from "../../src/markdown/document.ts";

export const hide = defineCommand({
  name: "mod hide",
  description: "Stop giving an answer in this community",
  options: { id: ID_OPTION },
  async run({ id: typed }, { library, editor, platform }) {
    const { id } = await namedAnswer(library, typed);
    await editor.mark(id, "hid", { hidden: true });
    return notice(md`\`${id}\` is hidden. \`${platform.spellCommand("mod restore")} ${id}\` brings it back.`, { id });
  },
});
