import type { ChannelMessage } from "../../core/listener.ts";
import { DAY_MS } from "../../store/schema.ts";

const MINUTE_MS = 60_000;

export interface Cooldown {
  /** Two messages with the same key must not both get a reply within `ms`. */
  key: string;
  ms: number;
  reason: string;
}

/** Returns the cooldowns that a reply to this message would start. Any of them that is running blocks the reply. */
export function cooldownsOf(
  { id, channel, thread }: Pick<ChannelMessage, "id" | "channel" | "thread">,
  user: string,
  answerId: string,
): Cooldown[] {
  const all = [
    // On both platforms, a thread that later hangs from a message has that message's id.
    { key: `thread:${thread ?? id}`, ms: 30 * DAY_MS, reason: "it has replied in this thread already" },
    // Two replies in a row make the bot the loudest one in the room.
    { key: `channel:${channel}`, ms: 2 * MINUTE_MS, reason: "cooldown: it has just replied in this channel" },
    // Someone who asks again so soon was not helped by the first reply.
    user && { key: `person:${user}`, ms: 10 * MINUTE_MS, reason: "cooldown: it has just replied to this person" },
    // The earlier copy of this answer is probably still on the screen.
    {
      key: `answer:${channel}:${answerId}`,
      ms: 60 * MINUTE_MS,
      reason: "cooldown: it has just given this answer here",
    },
  ];
  return all.filter((it) => typeof it === "object");
}
