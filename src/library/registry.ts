import { rm } from "node:fs/promises";
import { coalesced, SerialQueue } from "../async/serial-queue.ts";
import type { AnswerIndex } from "../search/index/answer-index.ts";
import type { Encoder } from "../search/meaning/encoder.ts";
import { Search } from "../search/search.ts";
import { curationsOf } from "../store/curations.ts";
import { announce, changesSince } from "../store/revisions.ts";
import { type Db, EVERYONE, type Part } from "../store/schema.ts";
import { putSetting, type SettingName, settingsOf } from "../store/settings.ts";
import type { Store } from "../store/store.ts";
import { talliesOf } from "../store/votes.ts";
import type { CacheFolder } from "./cache/folder.ts";
import { IMPORTS_INDEX } from "./cache/folder.ts";
import { readIndexFile, writeIndexFile } from "./cache/index-file.ts";
import { CommunityState } from "./community-state.ts";
import { digestOf } from "./digest.ts";
import type { OnEmbedding } from "./embedder.ts";
import { Embedder } from "./embedder.ts";
import { Layer } from "./layer.ts";
import { Library } from "./library.ts";

/** One community's settings. Every call reads the latest state. */
export interface CommunitySettings {
  get(name: SettingName): string | undefined;
  names(): string[];
  /** Saves a setting. An undefined value restores the default. */
  set(name: SettingName, value: string | undefined): Promise<void>;
}

export interface RegistryOptions {
  /** For each linked community, the one whose library it shares. */
  links?: ReadonlyMap<string, string>;
  /** The only community to read, for a process that serves just that one. */
  only?: string;
}

/** A layer with fewer imported answers than this is quick to index, so its index is not saved to a file. */
const MIN_SAVED_ANSWERS = 200;

/** Every community's library and settings in memory, kept in step with the store. */
export class LibraryRegistry {
  readonly store: Store;
  readonly search = new Search();
  readonly #builtIn: Layer;
  readonly #builtInDigest: string;
  readonly #links: ReadonlyMap<string, string>;
  readonly #wanted: string[] | undefined;
  readonly #cache: CacheFolder;
  readonly #states = new Map<string, CommunityState>();
  readonly #nothing = new CommunityState("");
  readonly #changes = new SerialQueue();
  /** The communities whose imports have changed since they were read, each with its number of changes. */
  readonly #staleImports = new Map<string, number>();
  readonly #readChanges = coalesced(() => this.#readRevisions());
  readonly #readStaleImports = coalesced(() => this.#readImports());
  #revision = 0;
  #embedder: Embedder | undefined;

  constructor(
    builtIn: AnswerIndex,
    store: Store,
    cache: CacheFolder,
    { links = new Map(), only }: RegistryOptions = {},
  ) {
    this.store = store;
    this.#builtIn = new Layer(EVERYONE, "built-in", { index: builtIn });
    this.#builtInDigest = digestOf([...builtIn.ids()]);
    this.#links = links;
    this.#wanted = only === undefined ? undefined : [EVERYONE, only, this.libraryIdOf(only)];
    this.#cache = cache;
  }

  get embedder(): Embedder | undefined {
    return this.#embedder;
  }

  /** Whether questions are searched by meaning as well as by words. */
  get usesMeaning(): boolean {
    return this.search.encoder?.isUp === true;
  }

  /** From now on, searches by meaning too, and embeds the answers in the background. */
  useEncoder(encoder: Encoder, onProgress?: OnEmbedding): void {
    this.search.encoder = encoder;
    this.#embedder = new Embedder({ encoder, queue: this.search.queue, cache: this.#cache, onProgress });
    this.#embedder.update(this.#builtIn);
    for (const { own, imports } of this.#states.values()) {
      if (own.index.size > 0) this.#embedder.update(own);
      if (imports.index.size > 0 && !this.#staleImports.has(imports.community)) this.#embedder.update(imports);
    }
  }

  /** The id under which a community's library is stored. */
  libraryIdOf(community: string): string {
    return this.#links.get(community) ?? community;
  }

  libraryOf(community: string): Library {
    const id = this.libraryIdOf(community);
    return new Library(id, () => ({ state: this.#state(id), below: this.#below(id) }), this.search);
  }

  /** Linked communities do not share settings, because channels and members belong to one platform. */
  settingsOf(community: string): CommunitySettings {
    return {
      get: (name) => this.#state(community).settings.get(name),
      names: () => [...this.#state(community).settings.keys()],
      set: (name, value) => this.change(community, "settings", (db) => putSetting(db, community, name, value)),
    };
  }

  /** Commits a change, and then reads it back. */
  async change<T>(community: string, part: Part, work: (db: Db) => Promise<T>): Promise<T> {
    const announced = async (db: Db): Promise<T> => {
      await announce(db, community, part);
      return work(db);
    };
    const result = await this.#changes.run(() => this.store.write(announced));
    // The change is already committed, so a failure to read it back is ignored. The next sync will find it.
    await (part === "imports" ? this.sync() : this.syncAllButImports()).catch(() => {});
    return result;
  }

  /** Reads what any process has changed so far. */
  async sync(): Promise<void> {
    await this.#readChanges();
    await this.#readStaleImports();
  }

  /** The quick part of `sync`. A large import takes a while to index, and settings and edits must not wait for it. */
  syncAllButImports(): Promise<void> {
    return this.#readChanges();
  }

  #state(community: string): CommunityState {
    return this.#states.get(community) ?? this.#nothing;
  }

  #below(community: string): Layer[] {
    return [this.#state(community).imports, this.#state(EVERYONE).imports, this.#builtIn];
  }

  async #readRevisions(): Promise<void> {
    for (const { community, part, revision } of await this.store.read((db) => changesSince(db, this.#revision))) {
      if (this.#wanted?.includes(community) ?? true) await this.#read(community, part);
      this.#revision = revision;
    }
  }

  async #read(community: string, part: Part): Promise<void> {
    const { store } = this;
    const state = this.#states.get(community) ?? new CommunityState(community);
    this.#states.set(community, state);
    if (part === "imports") {
      this.#staleImports.set(community, (this.#staleImports.get(community) ?? 0) + 1);
    } else if (part === "settings") {
      state.settings = await store.read((db) => settingsOf(db, community));
    } else if (part === "votes") {
      state.votes = new Map((await store.read((db) => talliesOf(db, community))).map((it) => [it.id, it]));
    } else {
      state.curations = await store.read((db) => curationsOf(db, community));
      await this.#indexCurations(community);
    }
  }

  async #indexCurations(community: string): Promise<void> {
    const state = this.#state(community);
    if (state.curations.size + state.own.index.size === 0) return;
    await state.indexCurations(this.#below(community));
    this.#embedder?.update(state.own);
  }

  async #readImports(): Promise<void> {
    for (const [community, changes] of [...this.#staleImports]) {
      const state = this.#state(community);
      const path = this.#cache.pathOf(community, IMPORTS_INDEX);
      // An entry records whether it replaces a built-in answer, so a saved index depends on the built-in ids.
      const basis = this.#builtInDigest;
      const saved = state.imports.index.size === 0 ? await readIndexFile(path, basis) : undefined;
      const hasChanged = await state.readImports(this.store, this.#builtIn, saved);
      for (const id of community === EVERYONE ? this.#states.keys() : [community]) await this.#indexCurations(id);
      if (this.#staleImports.get(community) === changes) this.#staleImports.delete(community);
      this.#embedder?.update(state.imports);
      if (saved && !hasChanged) continue;
      const isLarge = state.imports.index.size >= MIN_SAVED_ANSWERS;
      await this.#cache.attempt(isLarge ? writeIndexFile(path, state.imports, basis) : rm(path, { force: true }));
    }
  }
}
