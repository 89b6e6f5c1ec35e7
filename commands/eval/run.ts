import { codeInMessage, pastedCode, pastedForms } from "../../src/clojure/snippet.ts";
import type { Press } from "../../src/core/command.ts";
import type { Context } from "../../src/core/context.ts";
import { requireEvaluation } from "../../src/core/evaluator.ts";
import type { QuotedMessage } from "../../src/core/origin.ts";
import { notice, type Reply } from "../../src/core/reply.ts";
import { UserError } from "../../src/errors.ts";
import { existing } from "../../src/features/answering/actions.ts";
import { md } from "../../src/markdown/document.ts";
import { checkLength } from "../../src/sandbox/limits.ts";
import { MAX_TRY_IT_LENGTH, tryItCode } from "../../src/sandbox/try-it.ts";
import { evaluationReply, transcriptReply } from "./reply.ts";

const NO_CODE = "There is no Clojure code in that. Give me some to run, such as (map inc [1 2 3]).";

async function run(source: string, context: Context): Promise<Reply> {
  return evaluationReply(source, await context.evaluator.evaluate(source, context), context);
}

export function runTyped(typed: string, context: Context): Promise<Reply> {
  checkLength("code", [typed]);
  const source = pastedCode(typed);
  if (source === "") throw new UserError(NO_CODE);
  return run(source, context);
}

export function runMessage({ text }: QuotedMessage, context: Context): Promise<Reply> {
  checkLength("message", [text]);
  const source = codeInMessage(text);
  if (!source) throw new UserError("That message has no Clojure code. I run its code blocks, or calls in backticks.");
  return run(source, context);
}

export function tryItForm(shortId: string, context: Context): Reply {
  requireEvaluation(context);
  const value = tryItCode(existing(context.library.byShortId(shortId)));
  if (!value) throw new UserError("That answer has changed, and its code has not been checked in the sandbox since.");
  const label = "Edit the code, then run it";
  const field = { name: "code", label, value, maxLength: MAX_TRY_IT_LENGTH, multiline: true, required: true };
  return {
    ...notice(md`The form is ready.`),
    form: { id: "try-run", title: "Try it", fields: [field] },
    buttons: [{ id: `try:${shortId}`, label: "Open the form", primary: true }],
  };
}

/** An answer's code shows several things, some of them errors, so every form is run and shown. */
export async function runForm({ fields }: Press, context: Context): Promise<Reply> {
  const forms = pastedForms(fields?.code ?? "");
  if (forms.length === 0) throw new UserError(NO_CODE);
  return transcriptReply(forms, await context.evaluator.evaluateEach(forms, context), context);
}
