import { defineCommand } from "../../src/core/command.ts";
import { notice } from "../../src/core/reply.ts";
import { UserError } from "../../src/errors.ts";
import { MODES, type Mode, modeIn, STRICTNESSES } from "../../src/features/auto-reply/mode.ts";
import { md } from "../../src/markdown/document.ts";

const MEANINGS: Record<Mode, string> = {
  off: "I speak only when asked",
  shadow: "I say nothing, and put what I would have said into review",
  hint: "when I am sure, I offer the answer in one line",
  reply: "when I am sure, I reply with the answer",
};

export const auto = defineCommand({
  name: "mod auto",
  description: "Show or set how I reply unasked in this channel",
  options: {
    mode: {
      type: "word",
      optional: true,
      choices: MODES,
      description: "Shadow only notes in review; hint is one line; reply is the answer",
    },
    strictness: {
      type: "word",
      optional: true,
      choices: STRICTNESSES,
      description: "Eager replies more often, and is wrong more often",
    },
    channel: { type: "value", only: "operator", description: "The channel's id" },
  },

  async run(args, { settings, unmoderated, channel: here }) {
    const channel = args.channel || here?.id;
    if (!channel || !/^\w{1,20}$/.test(channel) || unmoderated)
      throw new UserError("Name a channel's id with --channel, and its --community.");
    if (args.mode || args.strictness) {
      const before = modeIn(settings, { channel, parent: here?.parent });
      const mode = args.mode || before.mode;
      const obstacles = mode === "off" ? [] : ((await here?.obstacles()) ?? []);
      if (obstacles.length > 0) throw new UserError(`Auto-replies were not turned on. ${obstacles.join(" ")}`);
      await settings.set(`auto:${channel}`, `${mode} ${args.strictness || before.strictness}`);
    }
    const { mode, strictness } = modeIn(settings, { channel, parent: here?.parent });
    return notice(md`Auto-replies here are at **${mode}** (${strictness}): ${MEANINGS[mode]}.`, {
      channel,
      mode,
      strictness,
    });
  },
});
