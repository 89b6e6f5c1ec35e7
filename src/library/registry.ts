import { SerialQueue } from "../async/serial-queue.ts";
import type { AnswerIndex } from "../search/index/answer-index.ts";
import { Search } from "../search/search.ts";
import { curationsOf } from "../store/curations.ts";
import { announce, changesSince } from "../store/revisions.ts";
import { type Db, EVERYONE, type Part } from "../store/schema.ts";
import { putSetting, type SettingName, settingsOf } from "../store/settings.ts";
import type { Store } from "../store/store.ts";
import { talliesOf } from "../store/votes.ts";
import { CommunityState } from "./community-state.ts";
import { Layer } from "./layer.ts";
import { Library } from "./library.ts";

/** What one community has set. It always reads the latest state. */
export interface CommunitySettings {
  get(name: SettingName): string | undefined;
  names(): string[];
  /** With no value, puts the default back. */
  set(name: SettingName, value: string | undefined): Promise<void>;
}

export interface RegistryOptions {
  /** For each linked community, the one whose library it shares. */
  links?: ReadonlyMap<string, string>;
  /** A process that serves one community need not read the others. */
  only?: string;
  search?: Search;
}

/** Every community's library and settings in memory, kept in step with the store. */
export class LibraryRegistry {
  readonly store: Store;
  readonly #builtIn: Layer;
  readonly #links: ReadonlyMap<string, string>;
  readonly #search: Search;
  readonly #wanted: string[] | undefined;
  readonly #states = new Map<string, CommunityState>();
  readonly #nothing = new CommunityState();
  readonly #changes = new SerialQueue();
  readonly #syncs = new SerialQueue();
  #revision = 0;
  #waiting: Promise<void> | undefined;

  constructor(
    builtIn: AnswerIndex,
    store: Store,
    { links = new Map(), only, search = new Search() }: RegistryOptions = {},
  ) {
    this.store = store;
    this.#builtIn = new Layer(builtIn);
    this.#links = links;
    this.#search = search;
    this.#wanted = only === undefined ? undefined : [EVERYONE, only, this.libraryIdOf(only)];
  }

  /** The id under which a community's library is stored. */
  libraryIdOf(community: string): string {
    return this.#links.get(community) ?? community;
  }

  libraryOf(community: string): Library {
    const id = this.libraryIdOf(community);
    return new Library(id, () => ({ state: this.#state(id), below: this.#below(id) }), this.#search);
  }

  /** Linked communities share no settings: channels and members are each platform's own. */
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
    // It is saved whatever happens now, and the next sync will find it.
    await this.sync().catch(() => {});
    return result;
  }

  /** Reads what any process has changed so far. Callers that arrive during one run share the next. */
  sync(): Promise<void> {
    this.#waiting ??= this.#syncs.run(async () => {
      this.#waiting = undefined;
      for (const { community, part, revision } of await this.store.read((db) => changesSince(db, this.#revision))) {
        if (this.#wanted?.includes(community) ?? true) await this.#read(community, part);
        this.#revision = revision;
      }
    });
    return this.#waiting;
  }

  #state(community: string): CommunityState {
    return this.#states.get(community) ?? this.#nothing;
  }

  #below(community: string): Layer[] {
    return [this.#state(community).imports, this.#state(EVERYONE).imports, this.#builtIn];
  }

  async #read(community: string, part: Part): Promise<void> {
    const { store } = this;
    const state = this.#states.get(community) ?? new CommunityState();
    this.#states.set(community, state);
    if (part === "settings") {
      state.settings = await store.read((db) => settingsOf(db, community));
    } else if (part === "votes") {
      state.votes = new Map((await store.read((db) => talliesOf(db, community))).map((it) => [it.id, it]));
    } else {
      if (part === "imports") await state.readImports(store, community, this.#builtIn);
      else state.curations = await store.read((db) => curationsOf(db, community));
      for (const id of community === EVERYONE ? this.#states.keys() : [community]) {
        await this.#state(id).indexCurations(this.#below(id));
      }
    }
  }
}
