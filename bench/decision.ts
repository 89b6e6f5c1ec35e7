// npm run bench:decision -- [FILE]: messages a second through the auto-reply decision, on one core.

import { COMMANDS } from "../commands/index.ts";
import { withBot } from "../src/app/open-bot.ts";
import { prepareModel } from "../src/cli/model.ts";
import { BARS, replyGate } from "../src/features/auto-reply/gate.ts";
import type { Library } from "../src/library/library.ts";
import { mapInTurn } from "../training/in-turn.ts";
import { OWN_QUESTIONS, readQuestions } from "../training/questions.ts";
import { quantile, timesOf } from "./speed/timing.ts";

/** One message in this many is a question, which is about how often real chat has a question put to everyone. */
const QUESTION_EVERY = 30;
const ROUNDS = 9;

/** The paragraphs of the answers stand in for what members tell each other. */
function ordinaryChat(library: Library): string[] {
  const questions = OWN_QUESTIONS.filter((file) => file.endsWith("chat.jsonl")).flatMap(readQuestions);
  const remarks = [...library.ids()].flatMap((id) => library.get(id)?.body.split(/\n\n(?![^`]*```(?:\n|$))/) ?? []);
  return remarks.map((remark, at) => questions[at / QUESTION_EVERY]?.text ?? remark);
}

await withBot(COMMANDS, "terminal", async (bot, settings) => {
  await prepareModel(bot, settings);
  const library = bot.registry.libraryOf("terminal");
  const file = process.argv[2];
  const texts = file ? readQuestions(file).map(({ text }) => text) : ordinaryChat(library);
  const round = (): unknown =>
    mapInTurn(texts, (text) => replyGate.decide({ id: "", text, inConversation: false }, library, BARS.careful));
  const median = quantile(await timesOf(Array.from({ length: ROUNDS }), round), 0.5);
  console.log(`${Math.round((1000 * texts.length) / median)} messages a second, over ${texts.length} messages`);
});
