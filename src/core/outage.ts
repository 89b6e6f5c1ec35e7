import { WriteFailed } from "../store/errors.ts";
import type { Store } from "../store/store.ts";
import { errorFields, type Log } from "./log.ts";
import { RateLimit } from "./rate-limit.ts";

/** Whether the database works. An outage is logged once, and so is its end. */
export class Outage {
  readonly #store: Store;
  readonly #log: Log;
  /** Limits logging, because a nearly full disk alternates between accepting and refusing writes. */
  readonly #lines = new RateLimit(1);
  #isOn = false;
  #isLogged = false;
  /**
   * The store's commit count, set while only writes fail. A successful read proves nothing then, so the outage ends
   * only when the count rises.
   */
  #stuckAt: number | undefined;

  constructor(store: Store, log: Log) {
    this.#store = store;
    this.#log = log;
  }

  get isOn(): boolean {
    return this.#isOn;
  }

  failed(error: unknown): void {
    const onlyWrites = error instanceof WriteFailed && (!this.#isOn || this.#stuckAt !== undefined);
    this.#stuckAt = onlyWrites ? this.#store.commits : undefined;
    this.#isOn = true;
    if (this.#isLogged || !this.#lines.spend("outage", 1)) return;
    this.#isLogged = true;
    this.#log.warn(errorFields(error), "The database (CLJBOT_DATABASE) is not available; answering from memory");
  }

  worked(): void {
    if (this.#stuckAt === this.#store.commits) return;
    if (this.#isLogged) this.#log.info({}, "The database is back");
    [this.#isOn, this.#isLogged, this.#stuckAt] = [false, false, undefined];
  }
}
