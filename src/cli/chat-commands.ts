import { Argument, InvalidArgumentError, Option, type Command as Program } from "commander";
import { TERMINAL } from "../adapters/terminal/platform.ts";
import { withBot } from "../app/open-bot.ts";
import { COMMUNITY } from "../app/settings.ts";
import type { Command } from "../core/command.ts";
import { isMod, MOD, optionsOn } from "../core/definition.ts";
import type { Args } from "../core/options.ts";
import { isPositional, isRequired } from "../core/options.ts";
import { expire } from "../store/erase.ts";
import { EMBEDDING_PATIENCE_MS, prepareModel } from "./model.ts";
import { askBatch, runOnce } from "./run.ts";

type Flags = Partial<Args> & { json?: boolean; batch?: string; community: string };

export function communityOption(description = "whose library to use"): Option {
  const kinds = "discord:<server id>, slack:<workspace id> or terminal";
  return new Option("--community <id>", `${description}: ${kinds}`).argParser((id) => {
    if (COMMUNITY.test(id)) return id;
    throw new InvalidArgumentError(`Use ${kinds}.`);
  });
}

export function exitWith(succeeded: boolean): void {
  process.exitCode = succeeded ? 0 : 1;
}

function declare(program: Program, command: Command): Program {
  const mod = (): Program =>
    program.commands.find((it) => it.name() === MOD) ??
    program.command(MOD).description("Curate a community's answers");
  const cli = (isMod(command) ? mod() : program)
    .command(command.name.replace(`${MOD} `, ""))
    .description(command.description);
  for (const [name, option] of optionsOn(TERMINAL, command)) {
    if (option.type === "text") {
      // `->`, `->>` and `-main` are words of a question, not options.
      cli.argument(command.name === "ask" ? `[${name}...]` : `<${name}...>`, option.description).allowUnknownOption();
    } else if (isPositional(option)) {
      const argument = new Argument(isRequired(option) ? `<${name}>` : `[${name}]`, option.description);
      cli.addArgument(option.type === "word" && option.choices ? argument.choices(option.choices) : argument);
    } else {
      cli.option(option.type === "flag" ? `--${name}` : `--${name} <${name}>`, option.description);
    }
  }
  cli.option("--json", "print the result as JSON").addOption(communityOption().default("terminal"));
  if (command.name === "ask")
    cli.option("--batch <file>", 'answer each {"text": …} line of a file (- for standard input), as JSON');
  return cli;
}

/** Makes a chat command a command of the program: `/clj ask …` is `cljbot ask …`. */
export function addChatCommand(program: Program, command: Command, commands: readonly Command[]): void {
  const cli = declare(program, command);
  cli.action(async () => {
    const { json = false, batch, community, ...args } = cli.opts<Flags>();
    const unknown = process.argv.includes("--") ? undefined : cli.args.find((word) => /^--[a-z][\w=-]*$/i.test(word));
    if (unknown) cli.error(`error: unknown option '${unknown}' (to ask about it, put -- before the question)`);
    if (batch === "") cli.error("error: --batch takes a file, or - for standard input");
    if (batch && cli.args.length > 0) cli.error("error: give a question or --batch, not both");
    if (command.options.file && !args.file) cli.error("error: give --file, or use the form in `cljbot chat`");
    const positional = optionsOn(TERMINAL, command).filter(([, option]) => isPositional(option));
    for (const [at, [name, { type }]] of positional.entries())
      args[name] = type === "text" ? cli.args.slice(at).join(" ") : cli.args[at];
    exitWith(
      await withBot(commands, community, async (bot, settings) => {
        if (command.name === "ask") await prepareModel(bot, settings, batch ? undefined : EMBEDDING_PATIENCE_MS);
        if (batch) return askBatch(bot, batch, args, community);
        // Expired rows are deleted here too, because there may be no long-running bot to delete them.
        if (command.name === "ask" || isMod(command)) bot.tasks.record((db) => expire(db, settings.questionLifeMs));
        return runOnce(bot, command.name, args, { json, community });
      }),
    );
  });
}
