// npm run eval -- [--totals] [--curve] [--held-out | --fitted] [--community ID] [FILE…]

import { parseArgs } from "node:util";
import { plain, stockMiniSearch } from "../bench/stock.ts";
import { COMMANDS } from "../commands/index.ts";
import { withBot } from "../src/app/open-bot.ts";
import { prepareModel } from "../src/cli/model.ts";
import { messageOf } from "../src/errors.ts";
import { BARS } from "../src/features/auto-reply/gate.ts";
import type { Library } from "../src/library/library.ts";
import { shorten } from "../src/text/shorten.ts";
import { crossValidated, measureReplies, type Offer, offersIn, reaching } from "./accuracy/chat.ts";
import { type Accuracy, measure, percent, type Ranking } from "./accuracy/measure.ts";
import { isHeldOut, OWN_QUESTIONS, type Question, readQuestions } from "./questions.ts";

interface Shown {
  totals?: boolean;
  curve?: boolean;
}

const CURVE = [0.3, 0.4, 0.6, 0.7, 0.8, 0.9];

function line(label: string, text: string): void {
  console.log(`  ${label.padEnd(32)}${text}`);
}

function quoted(text: string): string {
  return JSON.stringify(shorten(text, 160));
}

function stockSearch(library: Library): (text: string) => Promise<Ranking> {
  const index = stockMiniSearch([...library.ids()].flatMap((id) => library.get(id) ?? []).map(plain));
  return async (text) => ({
    outcome: "suggestions",
    matches: index
      .search(text)
      .slice(0, 3)
      .flatMap(({ id }) => library.get(String(id)) ?? [])
      .map((answer) => ({ answer, confidence: 0 })),
  });
}

function printAccuracy(ours: Accuracy, stock: Accuracy, { totals, curve }: Shown): void {
  if (ours.first[1] > 0) {
    line("right first", `${percent(ours.first)}; stock MiniSearch ${percent(stock.first)}`);
    line("right in three", `${percent(ours.inThree)}; stock MiniSearch ${percent(stock.inThree)}`);
    line("right when confident", percent(ours.whenConfident));
    line("confident and right, of all", percent(ours.helped));
  }
  if (ours.overreach[1] > 0) line("confident with no answer", percent(ours.overreach));
  for (const { from, right } of curve ? ours.bands : []) line(`right at a confidence of ${from}+`, percent(right));
  for (const { question, found } of totals ? [] : ours.misses) {
    const best = found.matches.slice(0, 3).map(({ answer, confidence }) => `${answer.id} ${confidence.toFixed(2)}`);
    console.log(`  miss: ${quoted(question.text)}\n    ${best.join(", ") || "nothing"}`);
  }
}

async function printChat(messages: Question[], library: Library, { totals, curve }: Shown): Promise<void> {
  const offers = await offersIn(messages, library);
  const print = (label: string, replies: Offer[]): void => {
    const { precision, recall, unwanted } = measureReplies(replies, messages);
    const rate = `${((1000 * unwanted[0]) / unwanted[1]).toFixed(2)} unwanted per 1,000`;
    line(`auto-replies, ${label}`, `precision ${percent(precision)}, recall ${percent(recall)}, ${rate}`);
  };
  for (const [strictness, bar] of Object.entries(BARS)) {
    const replies = reaching(offers, bar);
    print(strictness, replies);
    for (const { message, match, right } of replies)
      if (!right && !totals) console.log(`  unwanted: ${quoted(message.text)}\n    ${match.answer.id}`);
  }
  print("cross-validated", crossValidated(offers));
  for (const bar of curve ? CURVE : []) print(`from ${bar}`, reaching(offers, bar));
}

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      totals: { type: "boolean" },
      curve: { type: "boolean" },
      "held-out": { type: "boolean" },
      fitted: { type: "boolean" },
      community: { type: "string", default: "terminal" },
    },
  });
  const files = positionals.length > 0 ? positionals : OWN_QUESTIONS;
  await withBot(COMMANDS, values.community, async (bot, settings) => {
    await prepareModel(bot, settings);
    const library = bot.registry.libraryOf(values.community);
    const stock = stockSearch(library);
    for (const file of files) {
      const rows = readQuestions(file).filter((row) => (isHeldOut(row) ? !values.fitted : !values["held-out"]));
      const questions = rows.filter(({ label = "faq" }) => label === "faq");
      console.log(file);
      printAccuracy(await measure(questions, (text) => library.search(text)), await measure(questions, stock), values);
      if (rows.some(({ label }) => label)) await printChat(rows, library, values);
    }
  });
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
