import { defineCommand } from "../src/core/command.ts";
import type { Context } from "../src/core/context.ts";
import { notice, type Reply } from "../src/core/reply.ts";
import { UserError } from "../src/errors.ts";
import { md } from "../src/markdown/document.ts";

async function setMuted(isMuted: boolean, { settings, unmoderated, user }: Context): Promise<Reply> {
  if (unmoderated) throw new UserError("Use this in the server where you want no automatic replies.");
  await settings.set(`mute:${user}`, isMuted ? "on" : undefined);
  if (!isMuted) return notice(md`I may reply to your questions unasked again, in channels where that is on.`);
  return {
    ...notice(md`I will not reply to you unasked in this community. \`/clj ask\` and mentions still work.`),
    buttons: [{ id: "unmute", label: "Undo" }],
  };
}

export const mute = defineCommand({
  name: "mute",
  description: "Get no automatic replies to your messages, or get them again",
  only: "members",
  options: {
    state: { type: "word", description: "Off brings the replies back", optional: true, choices: ["on", "off"] },
  },
  takes: (text) => /^(on|off)?$/i.test(text),
  run: ({ state }, context) => setMuted(state !== "off", context),
  actions: { unmute: async (_, context) => ({ kind: "replace", reply: await setMuted(false, context) }) },
});
