import { UserError } from "../errors.ts";
import { shorten } from "../text/shorten.ts";
import type { Command } from "./command.ts";
import { optionsOn, usage } from "./definition.ts";
import type { Args } from "./options.ts";
import type { Platform } from "./platform.ts";

const QUOTED_LENGTH = 40;

/**
 * Returns a command's validated arguments. An option that the platform does not offer stays empty, whatever was sent.
 */
export function checkedArgs(command: Command, given: Partial<Args>, platform: Platform): Args {
  const args: Args = {};
  for (const [name, { type }] of Object.entries(command.options)) args[name] = type === "flag" ? false : "";
  for (const [name, option] of optionsOn(platform, command)) {
    const value = given[name];
    if (value !== undefined) args[name] = value;
    if (option.type !== "word") continue;
    const word = String(value ?? "").trim();
    const refuse = (cause: string): UserError => new UserError(`${cause} Use: ${usage(command, platform)}`);
    if (word === "" && !option.optional) throw refuse(`The ${name} is missing.`);
    if (word !== "" && option.choices?.includes(word.toLowerCase()) === false) {
      throw refuse(`"${shorten(word, QUOTED_LENGTH)}" is no ${name}.`);
    }
    args[name] = option.choices ? word.toLowerCase() : word;
  }
  return args;
}
