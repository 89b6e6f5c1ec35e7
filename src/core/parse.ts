import { UserError } from "../errors.ts";
import type { Command } from "./command.ts";
import { isMod, MOD, optionsOn, usage } from "./definition.ts";
import { mistypedModCommands } from "./mistyped.ts";
import type { Args, Option } from "./options.ts";
import type { Platform } from "./platform.ts";

export interface Call {
  command: Command;
  args: Partial<Args>;
}

/** `--name`, or the dash that phones turn two hyphens into. */
const DASHES = "(?:--|—)";

/** A named option as `parseCall` reads it. */
export function dashedOption(name: string, value?: string): string {
  return value === undefined ? `--${name}` : `--${name} ${value}`;
}

function idIn(mention: string | undefined, option: string): string {
  const id = /^<@!?(&?\w{1,20})>$/.exec(mention ?? "")?.[1];
  if (!id) throw new UserError(`${option} takes a member: type @ and pick them from the list.`);
  return id;
}

/** Named options stand before or after the text, never inside it, where `--private` may be what the question is about. */
function takeNamed(options: [string, Option][], text: string, args: Partial<Args>): string {
  let rest = text.trim();
  for (let before: string | undefined; before !== rest; ) {
    before = rest;
    for (const [name, { type }] of options) {
      if (type !== "flag" && type !== "member" && type !== "value") continue;
      const option = `${DASHES}${name}${type === "flag" ? "" : "(?:[ =]+(\\S+))?"}`;
      const match = new RegExp(`^${option}(?=\\s|$)|(?<=\\s)${option}$`).exec(rest);
      if (!match) continue;
      const value = match[1] ?? match[2];
      args[name] = type === "flag" || (type === "member" ? idIn(value, `--${name}`) : value);
      rest = (rest.slice(0, match.index) + rest.slice(match.index + match[0].length)).trim();
    }
  }
  return rest;
}

function readOptions(command: Command, text: string, platform: Platform): Call | undefined {
  const args: Partial<Args> = {};
  const options = optionsOn(platform, command);
  let rest = takeNamed(options, text, args);
  if (command.takes?.(rest) === false) return undefined;
  for (const [name, { type }] of options) {
    if (type === "text") return { command, args: { ...args, [name]: rest } };
    const word = /^\S+/.exec(rest)?.[0];
    if (!word || (type !== "word" && type !== "mention")) continue;
    args[name] = type === "word" || !platform.hasMentions ? word : idIn(word, "This");
    rest = rest.slice(word.length).trim();
  }
  return /^[?!.]*$/.test(rest) ? { command, args } : undefined;
}

/**
 * Reads a typed command. Text that starts with no command's name, or that the named command cannot take
 * ("help me sort a map", "mod vs rem"), goes to the first command. A mistyped moderator command is refused.
 */
export function parseCall(commands: readonly Command[], text: string, platform: Platform): Call {
  const line = text
    .trim()
    .replace(/^\/clj(?:-|\s+|$)/, "")
    .replace(new RegExp(`^${MOD}(\\s+help)?$`, "i"), "help");
  const [, name = "", rest = ""] = new RegExp(`^((?:${MOD}\\s+)?[a-z-]+)(?=[\\s?!]|$)(.*)$`, "is").exec(line) ?? [];
  const named = commands.find((command) => command.name === name.toLowerCase().replace(/\s+/, " "));
  const call = named && readOptions(named, rest, platform);
  if (named && !call && isMod(named)) throw new UserError(`That is more than it takes. Use: ${usage(named, platform)}`);
  const meant = named ? [] : mistypedModCommands(line, commands);
  if (meant.length > 0) {
    const usages = meant.map((command) => usage(command, platform)).join(" or ");
    const toAsk = `To ask a question instead, start it with ${platform.spellCommand("ask")}.`;
    throw new UserError(`There is no such command. Did you mean ${usages}? ${toAsk}`);
  }
  const [fallback] = commands;
  const read = call ?? (fallback && readOptions(fallback, line, platform));
  if (!read) throw new Error("The first command must take any text");
  return read;
}
