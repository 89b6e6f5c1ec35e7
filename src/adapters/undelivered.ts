import { errorFields, type Log } from "../core/log.ts";
import { RateLimit } from "../core/rate-limit.ts";

export const UNCONFIRMED = "the request failed on the way. It may have been posted, so it is not sent again.";

export interface Whereabouts {
  community: string;
  channel?: string;
}

/** Logs the replies that a platform did not take: each cause in each channel at most once a minute. */
export class Undelivered {
  readonly #platform: string;
  readonly #log: Log;
  readonly #lines = new RateLimit(1);

  constructor(platform: string, log: Log) {
    this.#platform = platform;
    this.#log = log;
  }

  /** Logs an undelivered reply. `cause` is an explanation for the operator, given when the error is a known one. */
  report(error: unknown, where: Whereabouts, cause?: string): void {
    const fields = errorFields(error);
    if (!this.#lines.spend(`${where.community}:${where.channel}:${cause ?? fields.error}`, 1)) return;
    this.#log.error({ ...fields, ...where }, `Could not reply on ${this.#platform}${cause ? `: ${cause}` : ""}`);
  }
}
