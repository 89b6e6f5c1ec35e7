import type { Answer } from "../src/answers/answer.ts";
import { mayHoldExample, namesAskedAbout } from "../src/clojure/typed.ts";
import { defineCommand } from "../src/core/command.ts";
import type { Context } from "../src/core/context.ts";
import type { Choice, Reply } from "../src/core/reply.ts";
import { answerActions } from "../src/features/answering/actions.ts";
import { BUTTON_MATCHES, type ButtonState } from "../src/features/answering/button-state.ts";
import { keepsQuestions, missReply } from "../src/features/answering/miss.ts";
import { answerReply, plainTitle } from "../src/features/answering/reply.ts";
import { MAX_QUESTION_LENGTH } from "../src/library/library.ts";
import { recordQuestion } from "../src/library/questions.ts";
import { shortIdOf } from "../src/library/short-id.ts";
import { MAX_MATCHES, matchData, type Result, rank } from "../src/search/search.ts";
import { explanation } from "./ask/explanation.ts";
import { helpReply } from "./help.ts";

/** A choice from autocomplete arrives as the question's text, so it names its answer like this. */
const PICKED = "id:";

/** Offered before anything is typed: what a newcomer meets first. */
const STARTER = "map filter reduce let loop atom require";

interface Ranking extends Pick<Result, "outcome"> {
  matches: { answer: Answer; confidence: number }[];
}

interface Asked {
  question: string;
  found: Ranking;
  answers: Answer[];
  /** The first of them, when search is sure of it. */
  answer?: Answer;
  state: ButtonState;
  isPrivate: boolean;
}

interface Response {
  reply: Reply;
  /** What the statistics say was given. Nothing for a miss. */
  countedAs?: string;
}

function find(question: string, { library }: Context): Ranking {
  const picked = question.startsWith(PICKED) && library.get(question.slice(PICKED.length));
  if (!picked) return library.search(question);
  const others = library.search(picked.title).matches.filter(({ answer }) => answer.id !== picked.id);
  return { outcome: "answer", matches: [{ answer: picked, confidence: 1 }, ...others.slice(0, BUTTON_MATCHES)] };
}

function toData({ outcome, matches }: Ranking): object {
  return {
    outcome,
    matches: matches.map(matchData),
  };
}

function suggest(typed: string, { library }: Context): Choice[] {
  return library
    .complete(typed.trim() ? typed : STARTER)
    .map((answer) => ({ label: plainTitle(answer), value: PICKED + answer.id }));
}

function fromLibrary({ question, found, answers, answer, state, isPrivate }: Asked, context: Context): Response {
  const reply = answer ? answerReply(answer, state, isPrivate, context) : missReply(question, answers, state, context);
  return { reply: { ...reply, data: toData(found) }, countedAs: answer?.id };
}

// These two load their modules only for a question that may need them, so that the others start fast.

async function fromDoc(asked: Asked, context: Context): Promise<Response | undefined> {
  const { question, found, answer } = asked;
  if (namesAskedAbout(question).length === 0) return undefined;
  const { asAnswer, docReply, entryInstead } = await import("./ask/doc.ts");
  const entry = await entryInstead(question, answer, context);
  if (!entry) return undefined;
  const matches = [{ answer: asAnswer(entry), confidence: 1 }, ...found.matches.slice(0, BUTTON_MATCHES)];
  const data = toData({ outcome: "answer", matches });
  return { reply: { ...docReply(entry, asked, context), data }, countedAs: "/clj doc" };
}

async function fromExample(asked: Asked, context: Context): Promise<Response | undefined> {
  const { question, found, answer, state, isPrivate } = asked;
  if (!mayHoldExample(question)) return undefined;
  const { callsFor, withCalls } = await import("./ask/find.ts");
  const calls = await callsFor(question, context);
  if (!calls) return undefined;
  const reply = withCalls(calls, asked, answer && answerReply(answer, state, isPrivate, context), context);
  return { reply: { ...reply, data: { ...toData(found), found: calls.found } }, countedAs: answer?.id ?? "/clj find" };
}

function explained(reply: Reply, question: string, { library }: Context): Reply {
  const { body, data } = explanation(rank(library.corpus, question).slice(0, MAX_MATCHES));
  return { ...reply, body: [...reply.body, ...body], data: Object.assign({}, reply.data, { explanation: data }) };
}

export const ask = defineCommand({
  name: "ask",
  description: "Ask a Clojure question, name a function or symbol, or paste an error",
  options: {
    question: { type: "text", description: "What you want to know", maxLength: MAX_QUESTION_LENGTH, suggest },
    private: { type: "flag", description: "Show the answer only to you, with a button to share it", only: "chat" },
    to: { type: "member", description: "Address the answer to another member", only: "chat" },
    explain: { type: "flag", description: "Show why each match ranked where it did", only: "terminal" },
  },
  actions: answerActions,

  async run({ question, private: isPrivate, to, explain }, context): Promise<Reply> {
    if (question.trim() === "") return { ...helpReply(context), data: toData({ outcome: "none", matches: [] }) };
    const found = find(question, context);
    const answers = found.matches.map(({ answer }) => answer);
    const matches = answers.slice(0, BUTTON_MATCHES).map((answer) => shortIdOf(answer.id));
    const state: ButtonState = { asker: context.user, to: to || undefined, shown: "", page: 0, matches };
    const answer = found.outcome === "answer" ? answers[0] : undefined;
    const asked: Asked = { question, found, answers, answer, state, isPrivate };
    const { reply, countedAs } =
      (await fromDoc(asked, context)) ?? (await fromExample(asked, context)) ?? fromLibrary(asked, context);
    if (keepsQuestions(context))
      context.tasks.record((db) => recordQuestion(db, context.library.community, question, countedAs));
    return explain ? explained(reply, question, context) : reply;
  },
});
