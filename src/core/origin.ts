import type { Reply } from "./reply.ts";

/** What the core needs to know of a platform. */
export interface Platform {
  name: "discord" | "slack" | "terminal";
  /** The most characters that one field of a form holds. */
  fieldLength: number;
  /** Whether the reply fits one message once it is rendered. */
  fits(reply: Reply): boolean;
}

/** What the platform says of a member. */
export interface Permissions {
  admin: boolean;
  moderator: boolean;
  /** Their roles, each as `&<id>`. */
  roles: string[];
}

export interface Channel {
  id: string;
  /** The channel that it is a thread of. */
  parent?: string;
  /** What keeps the bot from reading and posting here, each with its cure. */
  obstacles(): Promise<string[]>;
}

/** Discord's direct messages belong to no server. They share this community, which has no moderators. */
export const DIRECT_MESSAGES = "discord:dm";

/** Who is asking, and where. */
export interface Origin {
  platform: Platform;
  /** `discord:<server id>`, `slack:<workspace id>` or `terminal`. */
  community: string;
  user: string;
  /** For an answer's history. */
  userName: string;
  /** Only the asker and the bot are here, so there is nobody to hide a reply from or to share it with. */
  direct: boolean;
  /** The platform cannot make the reply private. */
  exposed?: boolean;
  /** A trial: nothing is counted or kept. */
  unrecorded?: boolean;
  /** The platform's id for the request, where two replicas may both run it while the database is slow. */
  request?: string;
  channel?: Channel;
  /** Asks the platform afresh. */
  permissions(): Promise<Permissions>;
}

/** A message that a member has pointed at through its menu. */
export interface QuotedMessage {
  text: string;
  /** The id and name of its author. */
  author: string;
  authorName: string;
  url?: string;
  /** The message that it replies to, or its thread's start. */
  question?: string;
}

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
