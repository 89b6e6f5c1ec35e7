import { SerialQueue } from "../async/serial-queue.ts";
import { messageOf, UserError } from "../errors.ts";
import type { Db } from "../store/schema.ts";
import type { Store } from "../store/store.ts";
import type { Log } from "./log.ts";
import { errorFields } from "./log.ts";
import { Outage } from "./outage.ts";
import { RateLimit } from "./rate-limit.ts";

/** Past this, the database is not keeping up, and statistics are dropped rather than queued. */
const MAX_WAITING_RECORDS = 1000;
/**
 * The most events in progress at once. Each event holds a few kilobytes while it waits, mostly in a client's queue
 * behind the platform's rate limit.
 */
export const MAX_EVENTS = 10_000;

/** Keeps track of work that no reply waits for, so that the bot can finish it before it stops. */
export class BackgroundTasks {
  readonly outage: Outage;
  readonly #store: Store;
  readonly #log: Log;
  readonly #underWay = new Set<Promise<unknown>>();
  readonly #records = new SerialQueue();
  readonly #faults = new RateLimit(1);
  #waitingRecords = 0;
  #events = 0;
  #isDropping = false;

  constructor(store: Store, log: Log) {
    this.outage = new Outage(store, log);
    this.#store = store;
    this.#log = log;
  }

  get databaseIsUp(): boolean {
    return !this.outage.isOn;
  }

  track<T>(work: Promise<T>): Promise<T> {
    const done = (): boolean => this.#underWay.delete(tracked);
    const tracked: Promise<unknown> = work.then(done, done);
    this.#underWay.add(tracked);
    return work;
  }

  /**
   * Handles a platform's event, or drops the event if too many are in progress. Dropping is logged once, and not again
   * until the count has fallen to half the limit.
   */
  async take(handle: () => Promise<void>): Promise<void> {
    if (this.#events >= MAX_EVENTS) {
      if (!this.#isDropping) this.#log.warn({ limit: MAX_EVENTS }, "Too many events are under way; dropping new ones");
      this.#isDropping = true;
      return;
    }
    this.#isDropping &&= this.#events > MAX_EVENTS / 2;
    this.#events++;
    try {
      await this.track(handle());
    } finally {
      this.#events--;
    }
  }

  /** Writes something that is not worth failing or delaying a reply for. */
  record(work: (db: Db) => Promise<unknown>): void {
    if (this.#waitingRecords >= MAX_WAITING_RECORDS) return;
    this.#waitingRecords++;
    const written = this.#records.run(() => this.#store.write(work));
    void this.track(this.attempt(written).finally(() => this.#waitingRecords--));
  }

  /** Resolves to the result of database work. A failure is reported, and resolves to undefined. */
  async attempt<T>(work: Promise<T>): Promise<T | undefined> {
    try {
      const result = await work;
      this.outage.worked();
      return result;
    } catch (error) {
      this.report(error);
      return undefined;
    }
  }

  /** The store's own errors mean an outage. Any other is a fault of ours, and is logged at most once a minute. */
  report(error: unknown): void {
    if (error instanceof UserError) this.outage.failed(error);
    else if (this.#faults.spend(messageOf(error), 1)) this.#log.error(errorFields(error), "Background work failed");
  }

  async finish(): Promise<void> {
    while (this.#underWay.size > 0) await Promise.all(this.#underWay);
  }
}
