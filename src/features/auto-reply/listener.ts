import { contextOf, type Services } from "../../core/context.ts";
import type { ChannelMessage, Origin } from "../../core/origin.ts";
import { RecentKeys } from "../../core/recent-keys.ts";
import type { Reply } from "../../core/reply.ts";
import { claim, claimed } from "../../store/claims.ts";
import { DAY_MS } from "../../store/schema.ts";
import { modeIn, storedMode } from "./mode.ts";

/** A question that is deleted later than this keeps its reply. */
const REPLY_MEMORY_MS = 30 * DAY_MS;
/** Only needed for the moment between a question and the record of its reply. */
const REMEMBERED_DELETIONS = 1000;

type Place = Pick<ChannelMessage, "id" | "channel" | "parent">;

/** What an adapter can do beside one message. */
export interface Poster {
  /** Resolves to the id of the message that it posted. */
  post(reply: Reply): Promise<string | undefined>;
  remove(id: string): Promise<unknown>;
}

function replyKey(community: string, { channel, id }: Place): string {
  return `${community}:reply:${channel}:${id}`;
}

/** Posts automatic replies, and takes them back when their question goes. */
export class AutoReplies {
  readonly #services: Services;
  readonly #deleted = new RecentKeys(REMEMBERED_DELETIONS);

  constructor(services: Services) {
    this.#services = services;
  }

  /** In a channel that is off, this costs two look-ups in memory. */
  async overhear(message: ChannelMessage, origin: Origin, poster: Poster): Promise<void> {
    const { commands, registry, tasks } = this.#services;
    if (modeIn(registry.settingsOf(origin.community), message).mode === "off") return;
    const reply = await commands.find((it) => it.overhear)?.overhear?.(message, contextOf(origin, this.#services));
    const key = replyKey(origin.community, message);
    const id = reply && !this.#deleted.has(key) && (await poster.post(reply));
    if (!id) return;
    await tasks.attempt(registry.store.write((db) => claim(db, key, REPLY_MEMORY_MS, id)));
    if (this.#deleted.has(key)) await poster.remove(id);
  }

  async withdraw(question: Place, community: string, remove: Poster["remove"]): Promise<void> {
    const { registry, tasks } = this.#services;
    // A channel that has been switched off may still hold replies.
    if (!storedMode(registry.settingsOf(community), question)) return;
    const key = replyKey(community, question);
    this.#deleted.add(key);
    const id = await tasks.attempt(registry.store.read((db) => claimed(db, key)));
    if (id) await remove(id);
  }
}
