import type { Option, Options } from "./options.ts";
import { isPositional, isRequired } from "./options.ts";
import type { Platform } from "./platform.ts";

export type Access = "moderator" | "admin";

/** What a command is called and what it takes. Registration, the text parser and the help are derived from this. */
export interface CommandDefinition<O extends Options = Options> {
  /** One word, or `mod` and one word. */
  name: string;
  /** At most 100 characters. */
  description: string;
  options: O;
  /** Set where the command makes no sense for the operator. */
  only?: "members";
  /** Who may run it and use its actions. Commands under `mod` are for moderators unless they say `admin`. */
  access?: Access;
}

export const MOD = "mod";

export function isMod(command: CommandDefinition): boolean {
  return command.name.startsWith(`${MOD} `);
}

export function accessOf(command: CommandDefinition): Access | undefined {
  return command.access ?? (isMod(command) ? "moderator" : undefined);
}

/** The commands that a platform offers. */
export function commandsOn<C extends CommandDefinition>({ audience }: Platform, commands: readonly C[]): C[] {
  return commands.filter(({ only = audience }) => only === audience);
}

/** The options that a platform offers. */
export function optionsOn({ audience }: Platform, command: CommandDefinition): [name: string, option: Option][] {
  return Object.entries(command.options).filter(([, { only = audience }]) => only === audience);
}

/** The command with its positional options, such as `/clj mod stats [week|month]`. */
export function usage(command: CommandDefinition, platform: Platform): string {
  const places = optionsOn(platform, command)
    .filter(([, option]) => isPositional(option))
    .map(([name, option]) => {
      const shown = (option.type === "word" && option.choices?.join("|")) || name;
      return isRequired(option) ? `<${shown}>` : `[${shown}]`;
    });
  return [platform.spellCommand(command.name), ...places].join(" ");
}
