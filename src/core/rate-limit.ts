const MINUTE_MS = 60_000;
/** Beyond this many keys, the longest-idle key is evicted. Eviction only gives that key a fresh allowance. */
const MAX_KEYS = 50_000;

/** A token bucket for each key: a minute's allowance may be spent at once, and comes back evenly. */
export class RateLimit {
  readonly perMinute: number;
  readonly #buckets = new Map<string, { left: number; at: number }>();

  constructor(perMinute: number) {
    this.perMinute = perMinute;
  }

  /** Deducts `cost` from the key's allowance if enough is left, and returns whether it did. */
  spend(key: string, cost: number, now: number = Date.now()): boolean {
    const last = this.#buckets.get(key) ?? { left: this.perMinute, at: now };
    const left = Math.min(this.perMinute, last.left + ((now - last.at) / MINUTE_MS) * this.perMinute);
    this.#buckets.delete(key);
    this.#buckets.set(key, { left: left >= cost ? left - cost : left, at: now });
    this.#forgetIdle(now);
    return left >= cost;
  }

  /** A bucket that has been idle for a minute is full, which is the same as having none. */
  #forgetIdle(now: number): void {
    for (const [key, { at }] of this.#buckets) {
      if (this.#buckets.size <= MAX_KEYS && now - at < MINUTE_MS) break;
      this.#buckets.delete(key);
    }
  }
}
