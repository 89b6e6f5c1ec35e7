import { within } from "../async/within.ts";
import { UserError } from "../errors.ts";
import { claim } from "../store/claims.ts";
import type { Store } from "../store/store.ts";
import { type BackgroundTasks, MAX_EVENTS } from "./background-tasks.ts";
import type { Origin } from "./origin.ts";
import { RateLimit } from "./rate-limit.ts";
import { RecentKeys } from "./recent-keys.ts";

/** Slack's last retry comes five minutes after an event. */
const EVENT_LIFE_MS = 15 * 60_000;
/** Covers those five minutes at well over 100 requests a second, for when the database is away. */
const REMEMBERED_EVENTS = 50_000;

/** Enough for a database that has just come back, and hardly felt when it has not. */
const OUTAGE_PATIENCE_MS = 300;

/** Requests a minute. */
export interface Rates {
  person: number;
  community: number;
}

export class RateLimited extends UserError {}

/** Keeps out requests that came before, and requests that come too fast. */
export class Gate {
  readonly #store: Store;
  readonly #tasks: BackgroundTasks;
  readonly #seen = new RecentKeys(REMEMBERED_EVENTS);
  readonly #person: RateLimit;
  readonly #community: RateLimit;
  #waitingClaims = 0;

  constructor(store: Store, tasks: BackgroundTasks, rates: Rates) {
    this.#store = store;
    this.#tasks = tasks;
    this.#person = new RateLimit(rates.person);
    this.#community = new RateLimit(rates.community);
  }

  /**
   * False when this process or another has had the event before. If the database does not say in time, the event
   * counts as new, since a rare second answer is better than none, unless it is known to have a twin that will.
   */
  async isNew(event: string, patienceMs: number, { hasTwin = false } = {}): Promise<boolean> {
    if (this.#seen.has(event)) return false;
    const isOurs = (await this.#claim(event, patienceMs)) ?? !hasTwin;
    return isOurs && this.#seen.add(event);
  }

  /** The person is charged first, so that one who floods does not use up their community's allowance. */
  admit({ platform, community, user }: Origin, cost: number): void {
    if (platform.name === "terminal") return;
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

  async #claim(event: string, patienceMs: number): Promise<boolean | undefined> {
    // A claim stays in the database's queue after its event has stopped waiting for it.
    if (this.#waitingClaims >= MAX_EVENTS) return undefined;
    this.#waitingClaims++;
    const claimed = this.#tasks.attempt(this.#store.writeOne((db) => claim(db, `event:${event}`, EVENT_LIFE_MS)));
    void claimed.then(() => this.#waitingClaims--);
    return within(this.#tasks.databaseIsUp ? patienceMs : OUTAGE_PATIENCE_MS, this.#tasks.track(claimed), undefined);
  }
}
