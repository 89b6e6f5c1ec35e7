import { defineCommand } from "../../src/core/command.ts";
import { mayEvaluate } from "../../src/core/evaluator.ts";
import { notice } from "../../src/core/reply.ts";
import { md } from "../../src/markdown/document.ts";

export const evalSwitch = defineCommand({
  name: "mod eval",
  description: "Show or set whether members may run code here",
  options: {
    state: { type: "word", optional: true, choices: ["on", "off"], description: "Off also covers find and Try it" },
  },

  async run({ state }, { settings }) {
    if (state) await settings.set("eval", state === "off" ? state : undefined);
    const now = mayEvaluate({ settings }) ? "on" : "off";
    return notice(md`Running code is **${now}** here. That covers eval, find, Evaluate and Try it.`, { eval: now });
  },
});
