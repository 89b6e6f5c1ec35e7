import { setTimeout as sleep } from "node:timers/promises";
import { type Connection, Unreachable } from "../adapters/connection.ts";
import type { Log } from "../core/log.ts";
import { messageOf, UserError } from "../errors.ts";

export type Connect = () => Promise<Connection>;

const RETRY_MS = { first: 1000, longest: 60_000 };

/** Connects to each platform independently, so that a slow or failed platform does not affect the others. */
export class Connections {
  /** Resolves once any platform is connected. Rejects, with every cause, if every platform's first try fails. */
  readonly connected: Promise<unknown>;
  /** Resolves once every platform's first try at connecting has ended. */
  readonly tried: Promise<unknown>;
  /** Resolves once every platform has shut the bot out. */
  readonly lost: Promise<unknown>;
  readonly #states = new Map<string, { connection?: Connection; isLost?: boolean }>();
  readonly #closing = new AbortController();
  readonly #log: Log;

  constructor(connectors: ReadonlyMap<string, Connect>, log: Log) {
    this.#log = log;
    const tries = Array.from(connectors, ([name, connect]) => ({ name, connect, first: connect() }));
    this.lost = Promise.allSettled(tries.map(({ name, connect, first }) => this.#keep(name, connect, first)));
    this.tried = Promise.allSettled(tries.map(({ first }) => first));
    this.connected = Promise.any(tries.map(({ first }) => first)).catch(({ errors }: AggregateError) => {
      throw new UserError(errors.map(messageOf).join("\n"));
    });
  }

  health(): Record<string, boolean> {
    return Object.fromEntries(
      Array.from(this.#states, ([name, { connection, isLost }]) => [name, !isLost && connection?.isUp() === true]),
    );
  }

  /** Takes no new events, and makes no new connections. */
  async pause(): Promise<void> {
    this.#closing.abort();
    await Promise.all(Array.from(this.#states.values(), ({ connection }) => connection?.pause()));
  }

  async close(): Promise<void> {
    await Promise.all(Array.from(this.#states.values(), ({ connection }) => connection?.close()));
  }

  async #keep(name: string, connect: Connect, first: Promise<Connection>): Promise<void> {
    this.#states.set(name, {});
    const connection = await first.catch((error: unknown) => this.#retry(connect, error));
    if (!connection || this.#closing.signal.aborted) return connection?.close();
    this.#states.set(name, { connection });
    this.#log.error({}, await connection.lost);
    this.#states.set(name, { connection, isLost: true });
  }

  /**
   * Retries an unreachable platform. While another platform keeps the process running, no supervisor would restart the
   * process for the one that failed.
   */
  async #retry(connect: Connect, firstError: unknown): Promise<Connection | undefined> {
    await this.connected;
    let error = firstError;
    if (error instanceof Unreachable) this.#log.error({}, `${error.message} Trying again.`);
    for (let wait = RETRY_MS.first; error instanceof Unreachable; wait = Math.min(wait * 2, RETRY_MS.longest)) {
      await sleep(wait, undefined, { signal: this.#closing.signal });
      try {
        return await connect();
      } catch (next) {
        error = next;
      }
    }
    this.#log.error({}, messageOf(error));
    return undefined;
  }
}
