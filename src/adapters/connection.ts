import { UserError } from "../errors.ts";

/** The platform did not answer, so that trying again may help, as it does not with a wrong token. */
export class Unreachable extends UserError {}

/** A platform that the bot is listening to. */
export interface Connection {
  /** Whether events can reach the bot just now. */
  isUp(): boolean;
  /** Resolves, with the cause and its cure, if the platform shuts the bot out for good. */
  lost: Promise<string>;
  /** Takes no new events, but can still reply to those under way. */
  pause(): Promise<void>;
  close(): Promise<void>;
}

/** How long an event waits for the database to say whether another replica has it. */
export const CLAIM_PATIENCE_MS = 4000;

/** A form must open within 3 s of the request for it, so what only fills it in is waited for no longer than this. */
export const LOOK_UP_PATIENCE_MS = 700;
