import {
  type Command,
  commandsOn,
  defineCommand,
  isMod,
  isPositional,
  type Option,
  optionsOn,
  usage,
} from "../src/core/command.ts";
import type { Context } from "../src/core/context.ts";
import type { Platform } from "../src/core/origin.ts";
import type { Reply } from "../src/core/reply.ts";
import { type Block, md, paragraph, type Span } from "../src/markdown/document.ts";

function spelled(name: string, { type }: Option, platform: Platform["name"]): string {
  const value = type === "member" ? " @member" : type === "value" ? " …" : "";
  return platform === "discord" ? `${name}:${value || " True"}` : `--${name}${value}`;
}

function entries(commands: Command[], platform: Platform["name"]): Block {
  const lines = commands.flatMap((command): Span[][] => [
    [{ text: usage(command, platform), code: true }, { text: ` ${command.description}` }],
    ...optionsOn(platform, command)
      .filter(([, option]) => !isPositional(option))
      .map(([name, option]) => [
        { text: "• " },
        { text: spelled(name, option, platform), code: true },
        { text: ` ${option.description}` },
      ]),
  ]);
  return paragraph(...lines.flatMap((spans, at) => (at > 0 ? [{ text: "\n" }, ...spans] : spans)));
}

const TIPS: Record<Platform["name"], () => Block[]> = {
  discord: () =>
    md`You can also mention me or send me a direct message. Reply to someone's question with just a mention, and I answer that.`,
  slack: () =>
    md`\`/clj <question>\` works too, as does a direct message. In a thread, where Slack has no slash commands, mention me.`,
  terminal: () => md`In the chat, just type the question. Type a number to pick that choice, and \`quit\` to leave.`,
};

function modHelpReply({ commands, platform }: Context): Reply {
  return {
    title: "For moderators",
    body: [entries(commandsOn(platform.name, commands).filter(isMod), platform.name)],
    private: true,
  };
}

export function helpReply({ commands, library, platform }: Context): Reply {
  const offered = commandsOn(platform.name, commands);
  const modNames = offered.filter(isMod).map(({ name }) => name.split(" ")[1]);
  return {
    title: "cljbot answers Clojure questions",
    body: [
      ...md`Try \`how do I sum a list\`, \`->>\` or an error message.`,
      entries(
        offered.filter((command) => !isMod(command)),
        platform.name,
      ),
      ...md`Moderators also have: ${modNames.join(", ")}.`,
      ...TIPS[platform.name](),
    ],
    footer: `${library.size.toLocaleString("en")} answers`,
    buttons: [{ id: "mod-help", label: "Moderators' commands" }],
    private: true,
  };
}

export const help = defineCommand({
  name: "help",
  description: "List what I can do",
  options: {},
  run: (_, context) => helpReply(context),
  actions: { "mod-help": (_, context) => ({ kind: "send", reply: modHelpReply(context) }) },
});
