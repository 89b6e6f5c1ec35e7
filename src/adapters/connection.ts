import { UserError } from "../errors.ts";

/** Thrown when the platform did not respond. Unlike with a wrong token, a retry may help. */
export class Unreachable extends UserError {}

/** A platform that the bot is listening to. */
export interface Connection {
  /** Whether events can reach the bot just now. */
  isUp(): boolean;
  /** Resolves with the cause and its fix if the platform disconnects the bot permanently. */
  lost: Promise<string>;
  /** Takes no new events, but can still reply to those under way. */
  pause(): Promise<void>;
  close(): Promise<void>;
}

/** How long an event waits for the database to say whether another replica has it. */
export const CLAIM_PATIENCE_MS = 4000;

/**
 * The timeout for look-ups that only prefill a form. It is short because a form must open within 3 s of the request.
 */
export const LOOK_UP_PATIENCE_MS = 700;
