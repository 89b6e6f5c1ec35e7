import { splitShortIds } from "../../library/short-id.ts";

/**
 * All that the buttons under an answer need. It travels in their ids, so they work after a restart and on any
 * replica, and nothing about the question has to be stored.
 */
export interface ButtonState {
  asker: string;
  /** The member that the answer is addressed to. */
  to?: string;
  /** The short id of the answer on show. */
  shown: string;
  page: number;
  /** The short ids of the question's best matches. */
  matches: string[];
  /** True when the answer is an auto-reply. */
  automatic?: boolean;
}

/** With two 20-digit member ids and the answer on show, this many short ids fill an id's 100 characters. */
export const BUTTON_MATCHES = 4;

export function buttonId(action: string, state: ButtonState): string {
  return [
    action,
    state.asker,
    state.to ?? "",
    state.shown,
    state.page,
    state.matches.join(""),
    state.automatic ? "a" : "",
  ].join(":");
}

export function readButtonState(text: string): ButtonState {
  const [asker = "", to, shown = "", page, matches = "", automatic] = text.split(":");
  return {
    asker,
    to: to || undefined,
    shown,
    page: Number(page) || 0,
    matches: splitShortIds(matches),
    automatic: automatic === "a",
  };
}
