import { MAX_PHRASING_LENGTH } from "../../src/answers/answer.ts";
import { defineCommand } from "../../src/core/command.ts";
import { notice } from "../../src/core/reply.ts";
import { UserError } from "../../src/errors.ts";
import { ID_OPTION } from "../../src/features/moderation/id-option.ts";
import { namedAnswer } from "../../src/library/named-answer.ts";
import { md, quote } from "../../src/markdown/document.ts";
import { shorten } from "../../src/text/shorten.ts";

export const teach = defineCommand({
  name: "mod teach",
  description: "Make an answer come first for a question",
  options: {
    id: ID_OPTION,
    question: { type: "text", description: "The question, as members ask it", maxLength: MAX_PHRASING_LENGTH },
  },
  async run({ id: typed, question }, { library, editor }) {
    const phrasing = question.replace(/\s+/g, " ").trim();
    try {
      const { id } = await namedAnswer(library, typed);
      await editor.teach(id, [phrasing]);
      return notice([...md`\`${id}\` now comes first for:`, quote(phrasing)], { id });
    } catch (error) {
      if (!(error instanceof UserError) || phrasing === "") throw error;
      // Chat clients clear the input box on sending, so the error repeats the question for the moderator to copy.
      error.message += ` You typed: ${shorten(phrasing, 3 * MAX_PHRASING_LENGTH)}`;
      throw error;
    }
  },
});
