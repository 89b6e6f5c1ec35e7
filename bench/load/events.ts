import type { Answer } from "../../src/answers/answer.ts";
import type { Chat, Posted } from "./stand-ins.ts";

/**
 * The inputs of one event. Each event comes from a different member, which identifies the event that a reply belongs
 * to, and fills the bot's caches fastest.
 */
interface Turn {
  chat: Chat;
  user: string;
  answer: Answer;
  toEdit: Answer;
}

interface Subjects {
  answers: Answer[];
  edited: Answer[];
}

/** The id, besides the member, that links a reply to its event, and the phrasing that the event taught, if any. */
interface Trace {
  id?: string;
  taught?: { id: string; phrasing: string };
}

interface EventKind {
  percent: number;
  /** The minimum and maximum number of replies that count as correct. */
  replies: [number, number];
  send(turn: Turn): Promise<Trace>;
}

export interface Sent extends Trace {
  chat: Chat;
  user: string;
  kind: EventKind;
  at: number;
}

async function command({ chat, user }: Turn, name: string, args: Record<string, string>): Promise<Trace> {
  await chat.command(name, args, { user });
  return {};
}

async function say({ chat, user }: Turn, text: string, place?: "other"): Promise<Trace> {
  return { id: (await chat.say(text, { user, in: place })).id };
}

async function vote(turn: Turn): Promise<Trace> {
  const { chat, user, answer } = turn;
  const message = chat.messages.findLast((it) => !it.onlyFor && it.buttons?.some(({ label }) => label === "Helpful"));
  if (!message) return command(turn, "ask", { question: answer.title });
  await chat.press(message, "Helpful", user);
  return {};
}

async function edit(turn: Turn): Promise<Trace> {
  const taught = { id: turn.toEdit.id, phrasing: `what did ${turn.user} mean` };
  turn.chat.ranks[turn.user] = "moderator";
  await command(turn, "mod teach", { id: taught.id, question: taught.phrasing });
  return { taught };
}

/** Auto-replies are on in the channel `other`. */
const KINDS: EventKind[] = [
  { percent: 15, replies: [0, 0], send: (turn) => say(turn, turn.answer.title) },
  { percent: 15, replies: [0, 0], send: (turn) => say(turn, "Thanks, that did it. I will push it tonight.", "other") },
  { percent: 5, replies: [0, 1], send: (turn) => say(turn, turn.answer.title, "other") },
  { percent: 12, replies: [1, 1], send: (turn) => say(turn, `${turn.chat.mention} ${turn.answer.title}`) },
  { percent: 30, replies: [1, 1], send: (turn) => command(turn, "ask", { question: turn.answer.title }) },
  { percent: 6, replies: [1, 1], send: (turn) => command(turn, "ask", { question: `sourdough for ${turn.user}` }) },
  { percent: 5, replies: [1, 1], send: (turn) => command(turn, "doc", { symbol: turn.answer.symbols[0] ?? "map" }) },
  { percent: 1, replies: [1, 1], send: (turn) => command(turn, "eval", { code: "(reduce + (range 100))" }) },
  { percent: 8, replies: [1, 1], send: vote },
  { percent: 3, replies: [1, 1], send: edit },
];

const DECK = KINDS.flatMap((kind) => Array.from({ length: kind.percent }, () => kind));

export async function sendEvent(n: number, chats: Chat[], subjects: Subjects, random: () => number): Promise<Sent> {
  const pick = <T>(all: T[]): T => all[Math.floor(random() * all.length)] as T;
  const kind = pick(DECK);
  const turn = { chat: pick(chats), user: `member${n}`, answer: pick(subjects.answers), toEdit: pick(subjects.edited) };
  return { chat: turn.chat, user: turn.user, kind, at: performance.now(), ...(await kind.send(turn)) };
}

/** The replies that each event got. */
export function repliesTo(events: Sent[]): Map<Sent, Posted[]> {
  const replies = new Map<Sent, Posted[]>(events.map((event) => [event, []]));
  for (const chat of new Set(events.map((event) => event.chat))) {
    const own = events.filter((event) => event.chat === chat);
    const traced = new Map(own.flatMap((event) => [event.user, event.id ?? event.user].map((key) => [key, event])));
    for (const message of chat.messages.filter((it) => !it.deleted && !it.loading && !it.interim)) {
      const event = traced.get(message.asker ?? message.onlyFor ?? message.thread ?? "");
      if (event) replies.get(event)?.push(message);
    }
  }
  return replies;
}
