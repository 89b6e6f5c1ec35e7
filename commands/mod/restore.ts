import { defineCommand } from "../../src/core/command.ts";
import { notice } from "../../src/core/reply.ts";
import { ID_OPTION } from "../../src/features/moderation/id-option.ts";
import { namedAnswer } from "../../src/library/named-answer.ts";
import { md } from "../../src/markdown/document.ts";

export const restore = defineCommand({
  name: "mod restore",
  description: "Give a hidden answer again",
  options: { id: ID_OPTION },
  async run({ id: typed }, { library, review }) {
    const answer = await namedAnswer(library, typed);
    await review.restore(answer);
    return notice(md`\`${answer.id}\` is given again.`, { id: answer.id });
  },
});
