// biome-ignore lint/suspicious/noImportCycles: types only; a command is given a context, which lists the commands.
import type { Context } from "./context.ts";
import type { ChannelMessage, Platform, QuotedMessage } from "./origin.ts";
import type { Choice, Effect, Reply } from "./reply.ts";

interface OptionBase {
  description: string;
  /** Set where the option makes sense only among other people, or only for the operator. */
  only?: "chat" | "terminal";
}

interface Suggesting extends OptionBase {
  /** Choices to offer while it is being typed. */
  suggest?(typed: string, context: Context): Choice[];
}

/** Free text. In a typed command it is whatever the other options leave. */
export interface TextOption extends Suggesting {
  type: "text";
  maxLength: number;
}

/** One word, which a typed command takes by its position. */
export interface WordOption extends Suggesting {
  type: "word";
  optional?: boolean;
  choices?: readonly string[];
}

/** A member's id, or a role's as `&<id>`. Optional, and taken by its position. */
export interface MentionOption extends OptionBase {
  type: "mention";
}

/** `--name` */
export interface FlagOption extends OptionBase {
  type: "flag";
}

/** `--name @member` */
export interface MemberOption extends OptionBase {
  type: "member";
}

/** `--name value`, for the operator. */
export interface ValueOption extends OptionBase {
  type: "value";
  only: "terminal";
}

export type Option = TextOption | WordOption | MentionOption | FlagOption | MemberOption | ValueOption;
export type Options = Record<string, Option>;

/** An option that was not given is false or empty. */
export type Args<O extends Options = Options> = {
  [Name in keyof O]: O[Name] extends FlagOption ? boolean : Option extends O[Name] ? string | boolean : string;
};

/** A press of a button, a pick from a menu, or a form that was sent. */
export interface Press {
  /** What follows the action's name in the id. */
  state: string;
  /** The choice, for a menu. */
  value?: string;
  /** What was typed, for a form. */
  fields?: Record<string, string>;
  /** Whether only the presser can see the message. */
  inPrivate: boolean;
}

export type Action = (press: Press, context: Context) => Effect | Promise<Effect>;

export type Access = "moderator" | "admin";

/** Discord's registration, the text parser, the terminal's commands and the help are all derived from this. */
export interface Command<O extends Options = Options> {
  /** One word, or `mod` and one word. */
  name: string;
  /** At most 100 characters. */
  description: string;
  options: O;
  only?: "chat";
  /** Who may run it and use its actions. Commands under `mod` are for moderators unless they say `admin`. */
  access?: Access;
  /** False for typed text that only happens to start with the command's name, and is a question. */
  takes?(text: string): boolean;
  /** Throw a `UserError` to refuse: its message goes to the asker, privately. */
  run(args: Args<O>, context: Context): Reply | Promise<Reply>;
  /** What the buttons, menus and forms of its replies do, by the name that starts their ids. */
  actions?: Record<string, Action>;
  /** An entry in every message's menu. The label has at most 24 characters. */
  shortcut?: { label: string; run(message: QuotedMessage, context: Context): Reply | Promise<Reply> };
  /** What to say, if anything, to a message in a channel where auto-replies are on. */
  overhear?(message: ChannelMessage, context: Context): Promise<Reply | undefined>;
}

export const MOD = "mod";

/** Derives the types of `run`'s arguments from the options. */
export function defineCommand<const O extends Options>(command: Command<O>): Command<O> {
  return command;
}

export function isMod(command: Command): boolean {
  return command.name.startsWith(`${MOD} `);
}

export function accessOf(command: Command): Access | undefined {
  return command.access ?? (isMod(command) ? "moderator" : undefined);
}

export function commandsOn(platform: Platform["name"], commands: readonly Command[]): Command[] {
  return commands.filter((command) => platform !== "terminal" || command.only !== "chat");
}

/** The options that a platform offers. */
export function optionsOn(platform: Platform["name"], command: Command): [name: string, option: Option][] {
  const hidden = platform === "terminal" ? "chat" : "terminal";
  return Object.entries(command.options).filter(([, option]) => option.only !== hidden);
}

export function isPositional({ type }: Option): boolean {
  return type === "text" || type === "word" || type === "mention";
}

export function isRequired(option: Option): boolean {
  return option.type === "text" || (option.type === "word" && !option.optional);
}

/** What to type for a command, such as `/clj-mod hide`. */
export function spelling(name: string, platform: Platform["name"]): string {
  if (platform === "terminal") return name;
  return platform === "discord" && name.startsWith(`${MOD} `) ? `/clj-${name}` : `/clj ${name}`;
}

/** The command with its positional options, such as `/clj mod stats [week|month]`. */
export function usage(command: Command, platform: Platform["name"]): string {
  const places = optionsOn(platform, command)
    .filter(([, option]) => isPositional(option))
    .map(([name, option]) => {
      const shown = (option.type === "word" && option.choices?.join("|")) || name;
      return isRequired(option) ? `<${shown}>` : `[${shown}]`;
    });
  return [spelling(command.name, platform), ...places].join(" ");
}
