import { setImmediate as nextTurn } from "node:timers/promises";
import { UserError } from "../errors.ts";

/**
 * How many searches of each kind may wait, the most urgent kind first. Completions must be back in 3 s and cannot be
 * deferred. A full queue of commands takes about 20 s. An auto-reply that comes late is worth little.
 */
export const MAX_WAITING = { completion: 100, command: 1000, "auto-reply": 200 };

export type Priority = keyof typeof MAX_WAITING;

/** Too many searches are waiting already. */
export class SearchBusy extends UserError {}

/** Runs one search at a time, and lets the event loop turn before each, so that new events are acknowledged first. */
export class SearchQueue {
  readonly #waiting: Record<Priority, (() => Promise<void>)[]> = { completion: [], command: [], "auto-reply": [] };
  #running: Promise<void> | undefined;

  async run<T>(priority: Priority, search: () => Promise<T>): Promise<T> {
    if (this.#waiting[priority].length >= MAX_WAITING[priority])
      throw new SearchBusy("I have too many questions at once just now. Please ask again in a minute.");
    return new Promise((resolve, reject) => {
      this.#waiting[priority].push(() => search().then(resolve, reject));
      this.#running ??= this.#drain();
    });
  }

  /** Resolves once no search is running or waiting. */
  async idle(): Promise<void> {
    await this.#running;
  }

  async #drain(): Promise<void> {
    for (;;) {
      await nextTurn();
      const next = Object.values(this.#waiting)
        .find(({ length }) => length > 0)
        ?.shift();
      if (!next) break;
      await next();
    }
    this.#running = undefined;
  }
}
