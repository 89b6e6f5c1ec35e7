import type { Answer } from "../../answers/answer.ts";
import type { Context } from "../../core/context.ts";
import type { ChannelMessage } from "../../core/listener.ts";
import { keptText, questionId } from "../../library/questions.ts";
import { claim, release } from "../../store/claims.ts";
import { addNote } from "../../store/reviews.ts";
import type { Db } from "../../store/schema.ts";
import { DAY_MS } from "../../store/schema.ts";
import { countQuestion } from "../../store/usage.ts";
import { cooldownsOf } from "./cooldowns.ts";
import type { Mode } from "./mode.ts";

/** An older message is being replayed after an outage, and the talk has moved on. */
const MAX_AGE_MS = 2 * 60_000;

/** Whether a message is worth deciding on: it is fresh, and its author has not muted the bot. */
export function isOpenToReply({ sentAt }: ChannelMessage, { settings, user }: Context): boolean {
  return settings.get(`mute:${user}`) === undefined && Date.now() - sentAt <= MAX_AGE_MS;
}

/** Starts all of a reply's cooldowns, or none if one of them is running. */
async function startCooldowns(db: Db, message: ChannelMessage, answer: Answer, context: Context): Promise<boolean> {
  const started: string[] = [];
  for (const { key, ms } of cooldownsOf(message, context.user, answer.id)) {
    if (!(await claim(db, `${context.community}:${key}`, ms))) {
      await release(db, started);
      return false;
    }
    started.push(`${context.community}:${key}`);
  }
  return true;
}

/**
 * Whether this process may post the answer now: no replica has had the message, and no cooldown is running. In shadow
 * mode it never may, and the answer goes to review instead.
 */
export async function claimReply(
  db: Db,
  message: ChannelMessage,
  answer: Answer,
  mode: Mode,
  context: Context,
): Promise<boolean> {
  const { library, community } = context;
  if (!(await claim(db, `${community}:heard:${message.channel}:${message.id}`, DAY_MS))) return false;
  if (mode === "shadow") {
    const text = keptText(message.text);
    await addNote(db, library.community, `shadow.${questionId(text)}`, { kind: "shadow", text, answerId: answer.id });
    return false;
  }
  if (!(await startCooldowns(db, message, answer, context))) return false;
  await countQuestion(db, library.community, answer.id);
  return true;
}
