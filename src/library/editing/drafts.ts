import { randomBytes } from "node:crypto";
import { within } from "../../async/within.ts";
import { UserError } from "../../errors.ts";
import { type Draft, deleteDraft, getDraft, putDraft } from "../../store/drafts.ts";
import type { Db } from "../../store/schema.ts";
import type { Store } from "../../store/store.ts";

/** Far more forms than are ever open during one outage. */
const MAX_IN_MEMORY = 500;
/** A form must open within the platforms' 3 s, stored or not. */
const PATIENCE_MS = 700;

const GONE = "That draft has been saved or discarded, or has expired.";

export class DraftGone extends UserError {}

/** What people have typed and not yet saved. The latest are also in memory, for when the database is away. */
export class Drafts {
  readonly #store: Store;
  readonly #inMemory = new Map<string, { draft: Draft; isStored: boolean }>();

  constructor(store: Store) {
    this.#store = store;
  }

  start(draft: Omit<Draft, "id">): Promise<Draft> {
    return this.keep({ ...draft, id: randomBytes(12).toString("hex") });
  }

  async keep(draft: Draft): Promise<Draft> {
    const copy = { draft, isStored: false };
    this.#inMemory.set(draft.id, copy);
    for (const oldest of this.#inMemory.keys()) {
      if (this.#inMemory.size <= MAX_IN_MEMORY) break;
      this.#inMemory.delete(oldest);
    }
    const storing = async (): Promise<void> => {
      await this.#store.write((db) => putDraft(db, draft));
      copy.isStored = true;
    };
    await within(
      PATIENCE_MS,
      storing().catch(() => {}),
      undefined,
    );
    return draft;
  }

  /** A draft is its author's alone, and only in the community where they began it. */
  async get(id: string, community: string, member: string): Promise<Draft> {
    const draft = await this.#latest(id);
    if (draft?.community === community && draft.member === member) return draft;
    throw new DraftGone(GONE);
  }

  /** Ends a draft in the transaction that deals with it, which fails if a second press has got there first. */
  async end(db: Db, { id }: Draft): Promise<void> {
    if (!(await deleteDraft(db, id)) && this.#inMemory.get(id)?.isStored !== false) throw new DraftGone(GONE);
  }

  async discard(draft: Draft): Promise<void> {
    await this.#store.write((db) => this.end(db, draft));
    this.drop(draft);
  }

  /** Forgets the copy in memory. Call this once the transaction that ended the draft is committed. */
  drop({ id }: Draft): void {
    this.#inMemory.delete(id);
  }

  /**
   * Returns the latest draft. The database is preferred, because another replica may have changed or ended the draft.
   */
  async #latest(id: string): Promise<Draft | undefined> {
    const copy = this.#inMemory.get(id);
    if (copy && !copy.isStored) return copy.draft;
    try {
      return await this.#store.read((db) => getDraft(db, id));
    } catch (error) {
      if (copy) return copy.draft;
      throw error;
    }
  }
}
