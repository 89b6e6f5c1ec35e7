// npm run fit:replies: prints the weights of an auto-reply's features, and rewrites the list of often-asked answers.

import { writeFileSync } from "node:fs";
import { COMMANDS } from "../commands/index.ts";
import { withBot } from "../src/app/open-bot.ts";
import { BASE_LOG_ODDS, GATE_FEATURES, GATE_WEIGHTS, gateFeaturesOf } from "../src/features/auto-reply/features.ts";
import { OFTEN_ASKED_FILE } from "../src/features/auto-reply/often-asked.ts";
import { tally } from "../src/search/index/vocabulary.ts";
import { offersIn } from "./accuracy/chat.ts";
import { FITTING_CHAT, type Question, readQuestions } from "./accuracy/questions.ts";
import { fit, type Sample } from "./accuracy/regression.ts";
import { mapInTurn } from "./in-turn.ts";

/** An answer is often asked for when it settles so many of the standard questions. */
const OFTEN = 2;
/** For each standard question, real chat has some three times as many others that get as far as a search as ours does. */
const SILENT_WEIGHT = 3;
const ROUNDS = 400;

function oftenAskedIn(messages: Question[]): Set<string> {
  const counts = new Map<string, number>();
  for (const { label, answers = [] } of messages) if (label === "faq") tally(counts, answers, 1);
  return new Set([...counts].flatMap(([id, count]) => (count >= OFTEN ? id : [])));
}

const chats = FITTING_CHAT.map(readQuestions);
await withBot(COMMANDS, "terminal", async ({ registry }) => {
  const samples = await mapInTurn(chats, async (chat): Promise<Sample[]> => {
    // Counted on the other files, or every right answer would look often asked for by its own questions.
    const often = oftenAskedIn(chats.filter((other) => other !== chat).flat());
    return (await offersIn(chat, registry.libraryOf("terminal"))).map(({ message, match, right }) => {
      const features = {
        ...gateFeaturesOf({ text: message.text, isPost: false }, match),
        oftenAsked: Number(often.has(match.answer.id)),
      };
      const weight = message.label === "silent" ? SILENT_WEIGHT : 1;
      return { rows: [Float64Array.from(GATE_FEATURES, (name) => features[name])], right: [right], weight };
    });
  });
  const start = { weights: GATE_FEATURES.map((name) => GATE_WEIGHTS[name]), none: -BASE_LOG_ODDS };
  const { weights, none, loss } = fit(
    samples.flat(),
    start,
    GATE_FEATURES.map(() => [-Infinity, Infinity]),
    ROUNDS,
  );
  for (const [at, name] of GATE_FEATURES.entries()) console.log(`${name}: ${weights[at]?.toFixed(1)},`);
  console.log(`BASE_LOG_ODDS = ${(-none).toFixed(1)}\nloss ${loss.toFixed(4)}`);
});
writeFileSync(OFTEN_ASKED_FILE, `${[...oftenAskedIn(chats.flat())].sort().join("\n")}\n`);
