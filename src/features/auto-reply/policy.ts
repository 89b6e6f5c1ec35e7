import type { Answer } from "../../answers/answer.ts";
import type { Context } from "../../core/context.ts";
import type { ChannelMessage } from "../../core/origin.ts";
import { Editor } from "../../library/editing/editor.ts";
import { keptText, questionId } from "../../library/questions.ts";
import { DISMISSALS, dismissalId } from "../../library/review/items.ts";
import { claim, release } from "../../store/claims.ts";
import { addNote } from "../../store/reviews.ts";
import { DAY_MS, type Db } from "../../store/schema.ts";
import { countQuestion } from "../../store/usage.ts";
import { cooldownsOf } from "./cooldowns.ts";
import { BARS, decide } from "./gate.ts";
import type { ChannelMode } from "./mode.ts";

/** An older message is being replayed after an outage, and the talk has moved on. */
const MAX_AGE_MS = 2 * 60_000;

/** Starts all of a reply's cooldowns, or none. */
async function mayReply(
  db: Db,
  message: ChannelMessage,
  answer: Answer,
  { community, user }: Context,
): Promise<boolean> {
  const started: string[] = [];
  for (const { key, ms } of cooldownsOf(message, user, answer.id)) {
    if (!(await claim(db, `${community}:${key}`, ms))) {
      await release(db, started);
      return false;
    }
    started.push(`${community}:${key}`);
  }
  return true;
}

/** The answer to volunteer, when there is one and it is polite to. Without the database, that cannot be known. */
export async function volunteer(
  message: ChannelMessage,
  { mode, strictness }: ChannelMode,
  context: Context,
): Promise<Answer | undefined> {
  const { library, store, tasks } = context;
  if (context.settings.has(`mute:${context.user}`) || Date.now() - message.sentAt > MAX_AGE_MS) return undefined;
  const answer = decide(message, library, BARS[strictness]).match?.answer;
  if (!answer) return undefined;
  const speaks = store.write(async (db) => {
    if (!(await claim(db, `${context.community}:heard:${message.channel}:${message.id}`, DAY_MS))) return false;
    if (mode === "shadow") {
      const text = keptText(message.text);
      await addNote(db, library.community, `shadow.${questionId(text)}`, { kind: "shadow", text, answerId: answer.id });
      return false;
    }
    if (!(await mayReply(db, message, answer, context))) return false;
    await countQuestion(db, library.community, answer.id);
    return true;
  });
  return (await tasks.attempt(speaks)) ? answer : undefined;
}

/** Counts a dismissed auto-reply, once a day for each asker, and stops volunteering an answer that has had too many. */
export async function noteDismissal(
  answer: Answer,
  asker: string,
  { community, library, store, registry }: Context,
): Promise<void> {
  const count = await store.write(async (db) => {
    const isNew = await claim(db, `${community}:dismissed:${answer.id}:person:${asker}`, DAY_MS);
    return isNew ? addNote(db, library.community, dismissalId(answer.id), { kind: "dismissal" }) : 0;
  });
  if (count < DISMISSALS) return;
  await new Editor(registry, library, { member: "", name: "cljbot" }).mark(answer.id, "stopped volunteering it", {
    quiet: true,
  });
}
