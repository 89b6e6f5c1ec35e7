import { defineCommand } from "../src/core/command.ts";
import type { Context } from "../src/core/context.ts";
import type { QuotedMessage } from "../src/core/origin.ts";
import { hasAccess } from "../src/core/permissions.ts";
import { notice, type Reply } from "../src/core/reply.ts";
import { UserError } from "../src/errors.ts";
import { draftActions } from "../src/features/moderation/drafts/actions.ts";
import { blankAnswer, startDraft } from "../src/features/moderation/drafts/form.ts";
import { SAVING, SUGGESTING } from "../src/features/moderation/drafts/purpose.ts";
import { md } from "../src/markdown/document.ts";
import { withClosedFences } from "../src/markdown/fences.ts";

function refuseInDirectMessages({ unmoderated }: Context): void {
  if (unmoderated) throw new UserError("Answers belong to a server, so please do that in one.");
}

async function fromMessage(
  { text, author, authorName, url, question }: QuotedMessage,
  context: Context,
): Promise<Reply> {
  refuseInDirectMessages(context);
  if (text.trim() === "") throw new UserError("That message has no text to save.");
  const credit = { author: authorName, url, member: `${context.platform.name}:${author}` };
  const answer = { ...blankAnswer(question), body: withClosedFences(text), credit };
  return startDraft({ answer }, (await hasAccess("moderator", context)) ? SAVING : SUGGESTING, context);
}

export const suggest = defineCommand({
  name: "suggest",
  description: "Suggest an answer, for this community's moderators to review",
  only: "members",
  options: {},
  run(_, context) {
    refuseInDirectMessages(context);
    const credit = { author: context.userName, member: context.member };
    return startDraft({ answer: { ...blankAnswer(), credit } }, SUGGESTING, context);
  },
  shortcut: { label: "Save as answer", run: fromMessage },
  actions: draftActions(SUGGESTING, async (draft, { review }) => {
    await review.suggest(draft);
    return notice(md`Thank you. Your suggestion is waiting for a moderator's review.`);
  }),
});
