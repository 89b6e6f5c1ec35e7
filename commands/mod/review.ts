import { defineCommand } from "../../src/core/command.ts";
import type { Context } from "../../src/core/context.ts";
import type { Reply } from "../../src/core/reply.ts";
import { UserError } from "../../src/errors.ts";
import { blankAnswer, startDraft } from "../../src/features/moderation/drafts/form.ts";
import { SAVING } from "../../src/features/moderation/drafts/purpose.ts";
import { itemsFor, reviewReply, SHOWN_TEXTS } from "../../src/features/moderation/review-reply.ts";
import { namedAnswer } from "../../src/library/named-answer.ts";
import { DEALT_WITH, type ReviewItem, settle } from "../../src/library/review/items.ts";
import type { Db } from "../../src/store/schema.ts";

function write(item: ReviewItem, context: Context): Promise<Reply> {
  const answer = "texts" in item ? blankAnswer(...item.texts.slice(0, SHOWN_TEXTS)) : item.answer;
  const base = answer.id ? context.editor.baseOf(answer.id) : undefined;
  return startDraft({ answer, base, settles: item.id }, SAVING, context);
}

/** Takes one of the ways out that need no form. Resolves to what was done. */
async function takeWay(
  way: string,
  item: ReviewItem,
  choice: string,
  { editor, library, store }: Context,
): Promise<string> {
  const settled = (db: Db): Promise<void> => settle(db, library.community, item);
  if (way === "teach" && "texts" in item) {
    const { id } = namedAnswer(library, choice);
    await editor.teach(id, item.texts.slice(0, SHOWN_TEXTS), settled);
    return `Taught to ${id}.`;
  }
  if (way === "accept" && item.kind === "suggestion")
    return `Saved as ${await editor.save(item.answer, undefined, settled)}.`;
  if (way === "accept" && "answer" in item) {
    await editor.mark(
      item.answer.id,
      "approved",
      item.kind === "guessed" ? { approved: true } : { quiet: undefined },
      settled,
    );
    return `${item.answer.id} may be volunteered.`;
  }
  if (way === "hide" && "answer" in item) {
    await editor.mark(item.answer.id, "hid", { hidden: true }, settled);
    return `${item.answer.id} is hidden.`;
  }
  if (way !== "dismiss") throw new UserError("That button no longer works.");
  await store.write(settled);
  return "Dismissed.";
}

export const review = defineCommand({
  name: "mod review",
  description: "Walk through unanswered questions, down-voted answers and suggestions",
  options: {},
  run: (_, context) => reviewReply(0, context),
  actions: {
    async review({ state, value = "" }, context) {
      const [way = "", at, id = ""] = state.split(":");
      const place = Number(at) || 0;
      if (way === "next") return { kind: "replace", reply: await reviewReply(place + 1, context) };
      const item = (await itemsFor(context)).find(({ notes }) => notes.includes(id));
      if (item && way === "write") return { kind: "send", reply: await write(item, context) };
      const done = item ? await takeWay(way, item, value, context) : DEALT_WITH;
      return { kind: "replace", reply: await reviewReply(place, context, done) };
    },
  },
});
