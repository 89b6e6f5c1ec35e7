import type { Entry } from "../search/analysis/entry.ts";
import { AnswerIndex } from "../search/index/answer-index.ts";
import { shortIdOf } from "./short-id.ts";

/** One layer of answers in memory: the built-in ones, some imports, or a community's own. */
export class Layer {
  readonly index: AnswerIndex;
  /** What each entry was made from, by id, to tell whether it is still current. */
  readonly digests = new Map<string, string>();
  /** The ids of the answers whose start and end an importer guessed. */
  readonly guessed = new Set<string>();
  readonly #ids = new Map<string, string>();

  constructor(index: AnswerIndex = new AnswerIndex()) {
    this.index = index;
    for (const id of index.ids()) this.#ids.set(shortIdOf(id), id);
  }

  idOf(shortId: string): string | undefined {
    return this.#ids.get(shortId);
  }

  put(entry: Entry, digest: string): void {
    const { id, guessed } = entry.answer;
    this.index.put(entry);
    this.digests.set(id, digest);
    this.#ids.set(shortIdOf(id), id);
    if (guessed) this.guessed.add(id);
    else this.guessed.delete(id);
  }

  remove(id: string): void {
    this.index.remove(id);
    this.digests.delete(id);
    this.#ids.delete(shortIdOf(id));
    this.guessed.delete(id);
  }
}
