import type { Context } from "./context.ts";
import type { Reply } from "./reply.ts";

/** A person's new message in a channel, which does not address the bot. */
export interface ChannelMessage {
  id: string;
  channel: string;
  /** For a thread that counts as a channel of its own, the channel or forum whose auto-reply mode applies. */
  parent?: string;
  /** The thread that contains the message. */
  thread?: string;
  /** The message's text. The text of a forum post starts with the post's title. */
  text: string;
  sentAt: number;
  /** True when the message replies to another message, or follows others in a thread. */
  inConversation: boolean;
}

export type MessagePlace = Pick<ChannelMessage, "id" | "channel" | "parent">;

/** The adapter's functions for posting and removing a reply to one message. */
export interface Poster {
  /** Resolves to the id of the message that it posted. */
  post(reply: Reply): Promise<string | undefined>;
  remove(id: string): Promise<unknown>;
}

/** A feature that receives the messages which are not addressed to the bot. */
export interface Listener {
  onMessage(message: ChannelMessage, context: Context, poster: Poster): Promise<void>;
  onDelete(message: MessagePlace, community: string, remove: Poster["remove"]): Promise<void>;
}
