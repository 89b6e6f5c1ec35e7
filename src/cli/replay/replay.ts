import { withBot } from "../../app/open-bot.ts";
import type { Command } from "../../core/command.ts";
import { matchData } from "../../features/answering/match-data.ts";
import { cooldownsOf } from "../../features/auto-reply/cooldowns.ts";
import { BARS, type Decision, replyGate } from "../../features/auto-reply/gate.ts";
import type { Strictness } from "../../features/auto-reply/mode.ts";
import type { Library } from "../../library/library.ts";
import { shorten } from "../../text/shorten.ts";
import { prepareModel } from "../model.ts";
import { readHistory } from "./history.ts";
import type { HistoryMessage } from "./message.ts";

export interface ReplayOptions {
  community: string;
  strictness: Strictness;
  cooldown: boolean;
  json?: boolean;
  all?: boolean;
}

/** Messages without times are assumed to be this far apart, as in a lively channel. */
const UNDATED_GAP_MS = 60_000;
const SHOWN_LENGTH = 200;

/**
 * Yields what the live bot would have done with each message. Cooldowns are kept in memory, and use the history's
 * times.
 */
async function* decisions(
  history: HistoryMessage[],
  library: Library,
  options: ReplayOptions,
): AsyncGenerator<[HistoryMessage, Decision]> {
  const startedAt = new Map<string, number>();
  let now = 0;
  const cooled = (message: HistoryMessage, decision: Decision): Decision => {
    if (!decision.match || !options.cooldown) return decision;
    const cooldowns = cooldownsOf(message, message.user, decision.match.answer.id);
    // Each channel of an export starts again at the first day, so a cooldown may have started later than `now`.
    const running = cooldowns.find(
      ({ key, ms }) => Math.abs(now - (startedAt.get(key) ?? Number.NEGATIVE_INFINITY)) < ms,
    );
    if (running) return { reason: running.reason };
    for (const { key } of cooldowns) startedAt.set(key, now);
    return decision;
  };
  for (const message of history) {
    now = message.sentAt ?? now + UNDATED_GAP_MS;
    const reason = message.fault ? `malformed: ${message.fault}` : message.unheard;
    yield [
      message,
      reason ? { reason } : cooled(message, await replyGate.decide(message, library, BARS[options.strictness])),
    ];
  }
}

function oneLine(text: string): string {
  return shorten(text.replace(/[\s\p{Cc}]+/gu, " "), SHOWN_LENGTH);
}

function describe({ where, text }: HistoryMessage, { match, reason }: Decision): string {
  const verdict = match ? `replies "${oneLine(match.answer.title)}" (${match.answer.id})` : "silent";
  return `${where}: ${oneLine(text)}\n  ${verdict}: ${reason}\n`;
}

/**
 * `cljbot replay`. A malformed line is reported and still gets its line of output. Resolves to whether every line could
 * be read.
 */
export function replay(commands: readonly Command[], path: string, options: ReplayOptions): Promise<boolean> {
  const history = readHistory(path);
  return withBot(commands, options.community, async (bot, settings) => {
    await prepareModel(bot, settings);
    let replies = 0;
    for await (const [message, decision] of decisions(history, bot.registry.libraryOf(options.community), options)) {
      const { match, reason } = decision;
      if (match) replies++;
      if (message.fault) console.error(`${message.where}: ${message.fault}`);
      if (options.json)
        console.log(JSON.stringify({ reply: match ? matchData(match) : null, reason, where: message.where }));
      else if (match || options.all) console.log(describe(message, decision));
    }
    if (!options.json)
      console.log(
        `Messages: ${history.length}. Replies: ${replies}.${options.all ? "" : " --all gives the reason for each silence."}`,
      );
    return !history.some((message) => message.fault);
  });
}
