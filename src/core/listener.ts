import type { Context } from "./context.ts";
import type { Reply } from "./reply.ts";

/** A person's new message in a channel, which does not address the bot. */
export interface ChannelMessage {
  id: string;
  channel: string;
  /** The channel or forum whose mode holds here, when this is a thread that counts as a channel of its own. */
  parent?: string;
  /** The thread that it is in. */
  thread?: string;
  /** A forum post's starts with its title. */
  text: string;
  sentAt: number;
  /** It replies to another message, or follows others in a thread. */
  inConversation: boolean;
}

export type MessagePlace = Pick<ChannelMessage, "id" | "channel" | "parent">;

/** What an adapter can do beside one message. */
export interface Poster {
  /** Resolves to the id of the message that it posted. */
  post(reply: Reply): Promise<string | undefined>;
  remove(id: string): Promise<unknown>;
}

/** A feature that hears the messages which are not addressed to the bot. */
export interface Listener {
  onMessage(message: ChannelMessage, context: Context, poster: Poster): Promise<void>;
  onDelete(message: MessagePlace, community: string, remove: Poster["remove"]): Promise<void>;
}
