import { type Answer, MODERATORS } from "../../../answers/answer.ts";
import { parseAnswer } from "../../../answers/format.ts";
import type { Context } from "../../../core/context.ts";
import type { ValueOption } from "../../../core/options.ts";
import { notice, type Reply } from "../../../core/reply.ts";
import { messageOf, UserError } from "../../../errors.ts";
import { readText } from "../../../files/read-text.ts";
import { validateAnswer, warningsOn } from "../../../library/editing/validation.ts";
import { md } from "../../../markdown/document.ts";

export const FILE_OPTION: ValueOption = {
  type: "value",
  only: "operator",
  description: "An answer file to take the text from",
};

export function savedReply(id: string, warnings: string[] = []): Reply {
  return notice([...md`Saved as \`${id}\`.`, ...warnings.flatMap((it) => md`**Note:** ${it}`)], { id, warnings });
}

/** Saves a file as a new answer, or in place of `before`, so that the operator can skip the form. */
export async function saveFile(path: string, before: Answer | undefined, { library, editor }: Context): Promise<Reply> {
  const { text } = parseAnswer(readText(path), path);
  const answer: Answer = { ...before, ...text, id: before?.id ?? "", source: MODERATORS };
  try {
    validateAnswer(answer, library);
  } catch (error) {
    throw new UserError(`${path}: ${messageOf(error)}`);
  }
  const warnings = await warningsOn(answer, library);
  return savedReply(await editor.save(answer), warnings);
}
