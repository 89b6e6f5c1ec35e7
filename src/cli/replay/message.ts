import type { ChannelMessage } from "../../core/listener.ts";

/** A message of a channel's history. */
export interface HistoryMessage extends Omit<ChannelMessage, "sentAt"> {
  /** The file and line that the message came from. */
  where: string;
  user: string;
  sentAt?: number;
  /** The reason why the live bot would never have looked at the message. */
  unheard?: string;
  /** What is wrong with the message's line, if it is malformed. */
  fault?: string;
}

export const FROM_A_BOT = "it is from a bot";
export const NOT_SPOKEN = "it is a notice or an edit, not a new message";

export function malformed(where: string, fault: string): HistoryMessage {
  return { where, fault, id: where, channel: "", user: "", text: "", inConversation: false };
}
