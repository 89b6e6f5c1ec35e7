import { expect, onTestFinished } from "vitest";
import { COMMANDS } from "../../commands/index.ts";
import { serve } from "../../src/app/serve.ts";
import { AnswerIndex } from "../../src/search/index/answer-index.ts";
import { DiscordStandIn } from "../stand-ins/discord.ts";
import { SlackStandIn } from "../stand-ins/slack.ts";
import { ENTRIES } from "./answers.ts";
import { isolated } from "./cli.ts";
import { freshSqlite } from "./databases.ts";

export const PLATFORMS = {
  Discord: (options) => new DiscordStandIn(options),
  "Slack in Socket Mode": (options) => new SlackStandIn({ ...options, mode: "socket" }),
  "Slack over HTTP": (options) => new SlackStandIn({ ...options, mode: "http" }),
};

export function recordingLog() {
  const lines = [];
  const at = (level) => (fields, message) => lines.push({ level, message, ...fields });
  return {
    lines,
    info: at("info"),
    warn: at("warn"),
    error: at("error"),
    errors: () => lines.filter((it) => it.level === "error"),
    /** Warnings too. */
    troubles: () => lines.filter((it) => it.level !== "info"),
  };
}

/** Starts a stand-in for this test, which fails if the bot ever broke one of the platform's rules. */
export async function standIn(platform, options = {}) {
  const chat = await PLATFORMS[platform](options).start();
  onTestFinished(async () => {
    await chat.stop();
    expect(chat.violations).toEqual([]);
  });
  return chat;
}

/** Connects a bot to the stand-in through the real client. */
export async function connect(chat, { commands = COMMANDS, entries = ENTRIES, database = freshSqlite(), env } = {}) {
  const log = recordingLog();
  const service = await serve(
    commands,
    { PORT: "0", ...isolated(), ...chat.env, CLJBOT_DATABASE: database, ...env },
    log,
    new AnswerIndex(entries),
  );
  chat.botPort = service.listener?.port;
  onTestFinished(() => service.close());
  /** Resolves once the bot has done all that it will do about what has happened so far. */
  const idle = async () => {
    await chat.settle();
    await service.bot.tasks.finish();
  };
  const restart = async () => {
    await service.close();
    return connect(chat, { commands, entries, database, env });
  };
  return { chat, log, service, database, idle, restart };
}

export async function running(platform, options = {}) {
  return connect(await standIn(platform, options), options);
}

/** The two transports of Slack deliver the same payloads, which the adapters' contract shows. */
export const CHATS = ["Discord", "Slack in Socket Mode"];

export function labels(message) {
  return message.buttons.map((button) => button.label);
}
