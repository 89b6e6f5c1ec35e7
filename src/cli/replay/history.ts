import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { UserError } from "../../errors.ts";
import { readText } from "../../files/read-text.ts";
import { isObject, parseJson } from "../../importers/json-values.ts";
import { MAX_FILE_BYTES, pastLimit } from "../../importers/limits.ts";
import { DISCORD_EXPORT, fromDiscord, fromLine, fromSlack } from "./formats.ts";
import { type HistoryMessage, malformed } from "./message.ts";

/** Matches a day's file in a Slack export, which has one folder for each channel and one file for each day. */
const SLACK_DAY = /(?:^|[\\/])\d{4}-\d\d-\d\d\.json$/;

/** Matches the start of a single JSON document: one value over many lines, or a whole export on one line. */
const ONE_DOCUMENT = /^\s*(?:\[\s*[{\]]|\{\s*\n\s*"|\{\s*"(?:guild|channel|messages)"\s*:\s*[{[])/;

function jsonLines(text: string, file: string): HistoryMessage[] {
  const threads = new Set<string>();
  return text.split("\n").flatMap((line, at) => {
    const where = `${file}:${at + 1}`;
    try {
      return line.trim() ? fromLine(JSON.parse(line), where, threads) : [];
    } catch {
      return malformed(where, 'this is not JSON; expected a line such as {"text": "hello"}');
    }
  });
}

function jsonDocument(text: string, file: string): HistoryMessage[] {
  const { values, lineOf } = parseJson(text, file);
  const whole = values[0]?.value;
  const where = (value: unknown): string => `${file}:${lineOf(value) ?? 1}`;
  if (Array.isArray(whole)) {
    const threads = new Set<string>();
    const isSlack = SLACK_DAY.test(file) || whole.some((it) => isObject(it) && it.type === "message");
    return whole.map((it) =>
      isSlack ? fromSlack(it, where(it), basename(dirname(resolve(file)))) : fromLine(it, where(it), threads),
    );
  }
  const { data } = DISCORD_EXPORT.safeParse(whole);
  if (data) return data.messages.map((it, at) => fromDiscord(it, where(it), data.channel, at === 0));
  throw new UserError(`${file}: this JSON is neither a Slack channel's day nor a DiscordChatExporter export.`);
}

function readFile(file: string): HistoryMessage[] {
  if (file !== "-" && (statSync(file, { throwIfNoEntry: false })?.size ?? 0) > MAX_FILE_BYTES)
    throw new UserError(`${file}: ${pastLimit("this file", MAX_FILE_BYTES, "bytes")}. Export a shorter time.`);
  const text = readText(file);
  if (text.startsWith("PK\x03\x04"))
    throw new UserError(`${file}: this is a ZIP file. Unpack it, and give the folder.`);
  return ONE_DOCUMENT.test(text) ? jsonDocument(text, file) : jsonLines(text, file);
}

/** The messages of a file in its own order, or of a Slack export channel by channel and day by day. */
export function readHistory(path: string): HistoryMessage[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return readFile(path);
  const days = readdirSync(path, { recursive: true, encoding: "utf8" })
    .filter((name) => SLACK_DAY.test(name))
    .sort();
  if (days.length === 0)
    throw new UserError(`${path}: this is no Slack export, which has files such as general/2026-01-31.json.`);
  return days.flatMap((name) => readFile(join(path, name)));
}
