import { UserError } from "../errors.ts";
import type { Origin } from "./origin.ts";
import { RateLimit } from "./rate-limit.ts";

/** Requests a minute. */
export interface Rates {
  person: number;
  community: number;
}

export class RateLimited extends UserError {}

/** Refuses requests that come too fast from one person or one community. */
export class RequestLimits {
  readonly #person: RateLimit;
  readonly #community: RateLimit;

  constructor(rates: Rates) {
    this.#person = new RateLimit(rates.person);
    this.#community = new RateLimit(rates.community);
  }

  /** The person is charged first, so that one who floods does not use up their community's allowance. */
  admit({ platform, community, user }: Origin, cost: number): void {
    if (platform.audience === "operator") return;
    if (!this.#person.spend(`${platform.name}:${user}`, cost)) {
      throw new RateLimited(
        `That was too fast for me: the limit is ${this.#person.perMinute} requests a minute. Please wait a moment.`,
      );
    }
    if (!this.#community.spend(community, cost)) {
      throw new RateLimited(
        `This community is at its limit of ${this.#community.perMinute} requests a minute. Please wait a moment.`,
      );
    }
  }
}
