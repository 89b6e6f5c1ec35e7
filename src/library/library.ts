import type { Answer } from "../answers/answer.ts";
import { UserError } from "../errors.ts";
import type { Entry } from "../search/analysis/entry.ts";
import { Corpus } from "../search/index/corpus.ts";
import { complete, type Result, search } from "../search/search.ts";
import type { Curation } from "../store/curations.ts";
import type { CommunityState } from "./community-state.ts";
import type { Layer } from "./layer.ts";

/** The longest text that Discord lets a command carry. */
export const MAX_QUESTION_LENGTH = 6000;

/** Votes count as if this many undecided ones stood beside them, so that one member moves little. */
const VOTE_DAMPING = 5;

/** The answers that one community sees. Nothing of another community's can be reached from here. */
export class Library {
  /** The id under which it is stored. */
  readonly community: string;
  readonly #holding: CommunityState;
  /** The later layers first. */
  readonly #layers: Layer[];

  /** `below` are the layers under the community's own, with the built-in one last. */
  constructor(community: string, holding: CommunityState, below: Layer[]) {
    this.community = community;
    this.#holding = holding;
    this.#layers = [holding.own, ...below];
  }

  /** About how many answers there are: an import that replaces a built-in answer counts beside it. */
  get size(): number {
    const below = this.#layers.slice(1);
    const change = (id: string): number =>
      Number(this.get(id) !== undefined) - Number(below.some((it) => it.index.get(id)));
    const sizes = [...below.map((layer) => layer.index.size), ...Array.from(this.curations.keys(), change)];
    return sizes.reduce((sum, size) => sum + size, 0);
  }

  get curations(): ReadonlyMap<string, Curation> {
    return this.#holding.curations;
  }

  get corpus(): Corpus {
    const indexes = this.#layers.map((layer) => layer.index);
    return new Corpus({
      curated: [...indexes.slice(-1), ...indexes.slice(0, 1)],
      imported: indexes.slice(1, -1),
      shows: (entry) => this.get(entry.answer.id) !== undefined && this.#entry(entry.answer.id) === entry,
      votes: (id) => {
        const { helpful = 0, total = 0 } = this.#holding.votes.get(id) ?? {};
        return (2 * helpful - total) / (total + VOTE_DAMPING);
      },
    });
  }

  get(id: string): Answer | undefined {
    const answer = this.evenHidden(id);
    return (this.curations.get(id)?.hidden ?? answer?.hidden) ? undefined : answer;
  }

  evenHidden(id: string): Answer | undefined {
    return this.#entry(id)?.answer;
  }

  /** The built-in or imported answer with this id, whatever moderators have made of it. */
  original(id: string): Answer | undefined {
    return this.#entry(id, this.#layers.slice(1))?.answer;
  }

  byShortId(handle: string): Answer | undefined {
    return this.get(this.#layers.map((layer) => layer.idOf(handle)).find(Boolean) ?? "");
  }

  /** Every id, hidden answers' too. */
  ids(): Set<string> {
    return new Set(this.#layers.flatMap((layer) => [...layer.index.ids()]));
  }

  /** The imported answers whose boundaries were guessed, and which no moderator has looked at. */
  unapproved(): Answer[] {
    const ids = new Set(this.#layers.flatMap((layer) => [...layer.guessed]));
    return [...ids].flatMap((id) => this.get(id) ?? []).filter((answer) => this.#isUnapproved(answer));
  }

  mayVolunteer(answer: Answer): boolean {
    return !this.#isUnapproved(answer) && !this.curations.get(answer.id)?.quiet;
  }

  search(question: string): Result {
    // People and Discord count characters, and an emoji is one character in two units.
    if (question.length > MAX_QUESTION_LENGTH * 2 || [...question].length > MAX_QUESTION_LENGTH) {
      const limit = MAX_QUESTION_LENGTH.toLocaleString("en");
      throw new UserError(
        `That question is too long: the limit is ${limit} characters. Ask with just the part that matters.`,
      );
    }
    return search(this.corpus, question);
  }

  /** The answers that a half-typed question may be heading for. */
  complete(typed: string): Answer[] {
    return complete(this.corpus, typed.slice(0, MAX_QUESTION_LENGTH));
  }

  #isUnapproved(answer: Answer): boolean {
    return answer.guessed === true && !this.curations.get(answer.id)?.approved;
  }

  #entry(id: string, layers: Layer[] = this.#layers): Entry | undefined {
    for (const { index } of layers) {
      const entry = index.get(id);
      if (entry) return entry;
    }
    return undefined;
  }
}
