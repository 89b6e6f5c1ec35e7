import type { BackgroundTasks } from "../../core/background-tasks.ts";
import type { Context } from "../../core/context.ts";
import type { ChannelMessage, Listener, MessagePlace, Poster } from "../../core/listener.ts";
import { RecentKeys } from "../../core/recent-keys.ts";
import type { LibraryRegistry } from "../../library/registry.ts";
import { claim, claimed } from "../../store/claims.ts";
import { DAY_MS } from "../../store/schema.ts";
import type { ReplyGate } from "./gate.ts";
import { BARS } from "./gate.ts";
import { modeIn, storedMode } from "./mode.ts";
import { claimReply, isOpenToReply } from "./policy.ts";
import { volunteeredReply } from "./reply.ts";

/** A question that is deleted later than this keeps its reply. */
const REPLY_MEMORY_MS = 30 * DAY_MS;
/** How many deleted questions are remembered. Each is needed only until the reply to the question has been recorded. */
const REMEMBERED_DELETIONS = 1000;

function replyKey(community: string, { channel, id }: MessagePlace): string {
  return `${community}:reply:${channel}:${id}`;
}

/**
 * The whole way of an auto-reply: the channel's mode, the gate that picks an answer, the policy that says whether it
 * may be posted, and the reply. It also takes a reply back when its question is deleted.
 */
export class AutoReplies implements Listener {
  readonly #registry: LibraryRegistry;
  readonly #tasks: BackgroundTasks;
  readonly #gate: ReplyGate;
  readonly #deleted = new RecentKeys(REMEMBERED_DELETIONS);

  constructor(registry: LibraryRegistry, tasks: BackgroundTasks, gate: ReplyGate) {
    this.#registry = registry;
    this.#tasks = tasks;
    this.#gate = gate;
  }

  async onMessage(message: ChannelMessage, context: Context, poster: Poster): Promise<void> {
    const { store } = this.#registry;
    const { mode, strictness } = modeIn(context.settings, message);
    if (mode === "off" || !isOpenToReply(message, context)) return;
    const answer = (await this.#gate.decide(message, context.library, BARS[strictness])).match?.answer;
    // Without the database the cooldowns cannot be known, so the bot stays silent.
    if (!answer || !(await this.#tasks.attempt(store.write((db) => claimReply(db, message, answer, mode, context)))))
      return;

    const key = replyKey(context.community, message);
    const id = !this.#deleted.has(key) && (await poster.post(volunteeredReply(answer, mode, context)));
    if (!id) return;
    await this.#tasks.attempt(store.write((db) => claim(db, key, REPLY_MEMORY_MS, id)));
    if (this.#deleted.has(key)) await poster.remove(id);
  }

  async onDelete(question: MessagePlace, community: string, remove: Poster["remove"]): Promise<void> {
    // A channel that has been switched off may still hold replies.
    if (!storedMode(this.#registry.settingsOf(community), question)) return;
    const key = replyKey(community, question);
    this.#deleted.add(key);
    const id = await this.#tasks.attempt(this.#registry.store.read((db) => claimed(db, key)));
    if (id) await remove(id);
  }
}
