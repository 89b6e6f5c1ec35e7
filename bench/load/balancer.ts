import type { Replica } from "./replica.ts";
import type { Discord, Slack } from "./stand-ins.ts";

/** The share of deliveries that come a second time: half of them at once, and the rest within `REPEAT_WITHIN_MS`. */
const REPEATED = 0.1;
export const REPEAT_WITHIN_MS = 2000;
/** How many of a killed replica's last deliveries go to the other, as after a resume or a retry. */
const REPLAYED = 100;

export interface Target {
  replica: Replica;
  port: number;
  /** The replica's connection to the Discord stand-in. */
  socket: unknown;
}

type Delivery = (target: Target) => void;

/** Stands between the stand-ins and the replicas: sends each delivery to any replica, and times its acknowledgement. */
export class Balancer {
  /** For each delivery that needs acknowledging: when it was sent, and how long its first acknowledgement took. */
  readonly acknowledgements = new Map<unknown, { sentAt: number; ms?: number }>();
  deliveries = 0;
  repeats = 0;
  readonly #random: () => number;
  readonly #history = new Map<Target, Delivery[]>();

  constructor({ discord, slack }: { discord: Discord; slack: Slack }, targets: Target[], random: () => number) {
    this.#random = random;
    for (const target of targets) this.#history.set(target, []);

    const [dispatch, handle] = [discord.dispatch.bind(discord), discord.handle.bind(discord)];
    discord.dispatch = (event, data) =>
      this.#deliver(event === "INTERACTION_CREATE" ? data.id : undefined, ({ socket }) => {
        discord.socket = socket;
        dispatch(event, data);
      });
    discord.handle = (request) => {
      this.#acknowledged(/interactions\/(\d+)/.exec(request.path)?.[1]);
      return handle(request);
    };
    slack.deliver = (type, payload) =>
      this.#deliver(payload, async ({ port }) => {
        slack.botPort = port;
        // A delivery that fails shows as one that was never acknowledged.
        const response = await slack.signedPost(type, payload).catch(() => undefined);
        if (response?.ok) this.#acknowledged(payload);
        await response?.body?.cancel();
      });
  }

  async kill(target: Target): Promise<void> {
    const last = this.#history.get(target) ?? [];
    this.#history.delete(target);
    await target.replica.kill();
    for (const delivery of last.slice(-REPLAYED)) this.#repeat(delivery);
  }

  #deliver(key: unknown, delivery: Delivery): void {
    if (key) this.acknowledgements.set(key, { sentAt: performance.now() });
    this.deliveries++;
    this.#send(delivery);
    if (this.#random() >= REPEATED) return;
    if (this.#random() < 0.5) this.#repeat(delivery);
    else setTimeout(() => this.#repeat(delivery), this.#random() * REPEAT_WITHIN_MS);
  }

  #repeat(delivery: Delivery): void {
    this.repeats++;
    this.#send(delivery);
  }

  #send(delivery: Delivery): void {
    const [target, history] = [...this.#history][Math.floor(this.#random() * this.#history.size)] ?? [];
    history?.push(delivery);
    if (target) delivery(target);
  }

  #acknowledged(key: unknown): void {
    const entry = this.acknowledgements.get(key);
    if (entry) entry.ms ??= performance.now() - entry.sentAt;
  }
}
