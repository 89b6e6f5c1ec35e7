import type { App } from "@slack/bolt";
import type { Bot } from "../../core/bot.ts";
import type { Poster } from "../../core/listener.ts";
import { CLAIM_PATIENCE_MS } from "../connection.ts";
import { decode } from "./decode.ts";
import { communityOf, originOf, type SlackClient, slackCode } from "./origin.ts";
import { render } from "./render.ts";

/** What `message` and `app_mention` events have in common. */
interface Incoming {
  type: string;
  channel: string;
  ts: string;
  subtype?: string;
  channel_type?: string;
  user?: string;
  bot_id?: string;
  text?: string;
  thread_ts?: string;
  edited?: unknown;
  deleted_ts?: string;
  message?: { subtype?: string; ts: string };
}

/** The subtypes that are still a person saying something new. */
export const SPOKEN: ReadonlySet<string | undefined> = new Set([undefined, "file_share", "thread_broadcast"]);

function poster({ channel, ts }: Incoming, { client }: SlackClient): Poster {
  return {
    post: async (reply) => (await client.chat.postMessage({ ...render(reply), channel, thread_ts: ts })).ts,
    remove: (id) =>
      client.chat.delete({ channel, ts: id }).catch((error: unknown) => {
        if (!/^(message|channel)_not_found$/.test(slackCode(error))) throw error;
      }),
  };
}

async function answer(bot: Bot, event: Incoming, user: string, text: string, slack: SlackClient): Promise<void> {
  const { channel, ts, thread_ts } = event;
  const direct = event.channel_type === "im";
  // A mention arrives twice, as `message` and as `app_mention`, under different event ids and at any replica.
  const key = `slack:${channel}:${ts}`;
  const isNew =
    event.type === "message" && !direct
      ? bot.duplicates.isNewSpare(key, CLAIM_PATIENCE_MS)
      : bot.duplicates.isNew(key, CLAIM_PATIENCE_MS);
  if (!(await isNew)) return;
  const reply = await bot.runText(text, originOf(slack, { id: user }, channel, direct));
  if (reply.private && !direct) {
    // A private message shows in a thread only if the thread exists already.
    await slack.client.chat.postEphemeral({ ...render(reply), channel, user, thread_ts });
  } else {
    await slack.client.chat.postMessage({
      ...render(reply),
      channel,
      thread_ts: thread_ts ?? (direct ? undefined : ts),
    });
  }
}

async function onMessage(bot: Bot, event: Incoming, slack: SlackClient): Promise<void> {
  const { channel, ts, user, thread_ts } = event;
  // Slack turns a deleted message into a tombstone if it has replies, and the bot's reply counts as one.
  const deleted = event.message?.subtype === "tombstone" ? event.message.ts : event.deleted_ts;
  if (deleted)
    return bot.noteDeletion({ id: deleted, channel }, communityOf(slack.context), poster(event, slack).remove);
  if (!user || event.bot_id || event.edited || !SPOKEN.has(event.subtype)) return;

  const typed = decode(event.text ?? "");
  const text = typed.replace(new RegExp(`<@${slack.context.botUserId}>[,:]?`, "g"), " ");
  if (event.channel_type === "im" || event.type === "app_mention" || text !== typed)
    return answer(bot, event, user, text, slack);
  const message = {
    id: ts,
    channel,
    thread: thread_ts,
    text,
    sentAt: Number(ts) * 1000,
    inConversation: (thread_ts ?? ts) !== ts,
  };
  await bot.overhear(message, originOf(slack, { id: user }), poster(event, slack));
}

/** Answers direct messages, and mentions in their thread, and overhears the rest. */
export function listenToMessages(app: App, bot: Bot): void {
  app.event("app_mention", (args) => onMessage(bot, args.event, args));
  app.event("message", (args) => onMessage(bot, args.event, args));
}
