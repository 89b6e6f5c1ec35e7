import type { Entry } from "../search/analysis/entry.ts";
import type { AnswerIndex } from "../search/index/answer-index.ts";
import type { Searchable } from "../search/searchable.ts";
import { shortIdOf } from "./short-id.ts";

/** One layer of answers in memory. */
export class Layer<Index extends Searchable = Searchable> {
  readonly index: Index;
  /** What each entry was made from, by id, to tell whether it is still current. */
  readonly digests = new Map<string, string>();
  readonly guessed = new Set<string>();
  readonly #ids = new Map<string, string>();

  constructor(index: Index) {
    this.index = index;
    for (const id of index.ids()) this.#ids.set(shortIdOf(id), id);
  }

  idOf(handle: string): string | undefined {
    return this.#ids.get(handle);
  }

  put(this: Layer<AnswerIndex>, entry: Entry, digest: string): void {
    const { id, guessed } = entry.answer;
    this.index.put(entry);
    this.digests.set(id, digest);
    this.#ids.set(shortIdOf(id), id);
    if (guessed) this.guessed.add(id);
    else this.guessed.delete(id);
  }

  remove(this: Layer<AnswerIndex>, id: string): void {
    this.index.remove(id);
    this.digests.delete(id);
    this.#ids.delete(shortIdOf(id));
    this.guessed.delete(id);
  }
}
