import { Cohesion } from "./cohesion.ts";
import { type Voice, voiceOf } from "./cues.ts";
import type { PagePiece } from "./lines.ts";

export interface ThreadPosts {
  question: PagePiece[];
  answers: PagePiece[];
}

/**
 * The evidence needed to start a new thread. A lower value splits answers that ask a question; a higher one joins
 * threads.
 */
const THREAD_COST = 9;

/** The penalty for a thread without an answer, since nearly every thread that a page lists is answered. */
const UNANSWERED_COST = 2;

/**
 * A question must ask something. If its `asks` scores total less than this, it is penalised by up to `UNASKED_COST`.
 */
const LEAST_ASKING = 3;
const UNASKED_COST = 4;

/** The weight of keeping to one subject (see `Cohesion`), relative to the cues in the wording. */
const SUBJECT_WEIGHT = 0.5;

/** Posts seldom start with code, and hardly ever with output. */
const START_COST: Record<PagePiece["kind"], number> = { prose: 0, code: 3, output: 5 };

/** A question and its answer seldom fit in fewer characters. A shorter thread is penalised by up to `SHORT_COST`. */
const SHORT_THREAD = 600;
const SHORT_COST = 5;

/** Caps a thread's length so that the search takes linear time. A thread with ten answers has about 100 pieces. */
const MAX_THREAD_PIECES = 200;

/** A question may set out its code first, and say what it wants this many pieces later. */
const OPENING_REACH = 3;

type Voiced = PagePiece & Voice;

function voiced(pieces: PagePiece[]): Voiced[] {
  return pieces.map((piece) => ({ ...piece, ...voiceOf(piece) }));
}

/** Scores a thread as pieces are added, and tracks the most likely place for its first answer to start. */
class Exchange {
  #length = 0;
  #asked = 0;
  #asking = 0;
  #answered = -Infinity;
  #answerStart = 0;
  #previous: Voiced | undefined;

  add(piece: Voiced): void {
    const previous = this.#previous;
    const turns = previous
      ? this.#question + previous.ends + previous.closes - piece.continues - START_COST[piece.kind]
      : -Infinity;
    // The later place wins a tie, because neutral text after a question is more often the asker's afterthought.
    if (turns >= this.#answered) [this.#answered, this.#answerStart] = [turns, this.#length];
    this.#answered -= piece.asks / 2;
    this.#asked += piece.asks / 2;
    this.#asking += Math.max(0, piece.asks);
    this.#length++;
    this.#previous = piece;
  }

  /** How well the pieces so far read as a question. */
  get #question(): number {
    return this.#asked - UNASKED_COST * Math.max(0, 1 - this.#asking / LEAST_ASKING) ** 2;
  }

  /** How well the pieces so far read as a question and then its answers. */
  get score(): number {
    return Math.max(this.#answered, this.#question - UNANSWERED_COST);
  }

  get questionLength(): number {
    return this.#answered >= this.#question - UNANSWERED_COST ? this.#answerStart : this.#length;
  }
}

/** Splits the pieces of a single thread into its question and its answers. */
export function splitPosts(pieces: PagePiece[]): ThreadPosts {
  const exchange = new Exchange();
  for (const piece of voiced(pieces)) exchange.add(piece);
  return { question: pieces.slice(0, exchange.questionLength), answers: pieces.slice(exchange.questionLength) };
}

function openingScore(pieces: Voiced[], start: number): number {
  const [first, ...next] = pieces.slice(start, start + 1 + OPENING_REACH);
  const later = Math.max(0, next.find((piece) => piece.kind === "prose")?.opens ?? 0);
  return first
    ? first.opens + Math.min(0, first.asks) + later / 2 + (pieces[start - 1]?.ends ?? 0) - START_COST[first.kind]
    : 0;
}

/** Splits pieces that have no marked boundaries into threads, choosing the split with the best total score. */
export function splitThreads(plain: PagePiece[]): PagePiece[][] {
  const pieces = voiced(plain);
  const cohesion = new Cohesion(plain);
  /**
   * `best[n]` holds the best score for splitting the first n pieces, and where the last thread of that split starts.
   */
  const best = [{ score: 0, start: 0 }];
  for (let start = 0; start < pieces.length; start++) {
    const before = (best[start]?.score ?? 0) + openingScore(pieces, start) - THREAD_COST;
    const exchange = new Exchange();
    const subject = cohesion.run();
    let length = 0;
    for (const [offset, piece] of pieces.slice(start, start + MAX_THREAD_PIECES).entries()) {
      exchange.add(piece);
      length += piece.text.length;
      const shortness = Math.max(0, 1 - length / SHORT_THREAD);
      const score = before + exchange.score + SUBJECT_WEIGHT * subject(start + offset) - SHORT_COST * shortness;
      const end = start + offset + 1;
      if (score > (best[end]?.score ?? -Infinity)) best[end] = { score, start };
    }
  }
  const threads: PagePiece[][] = [];
  for (let end = pieces.length; end > 0; end = best[end]?.start ?? 0) threads.push(plain.slice(best[end]?.start, end));
  return threads.reverse();
}
