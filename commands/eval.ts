import { readsAsCode } from "../src/clojure/typed.ts";
import { defineCommand } from "../src/core/command.ts";
import { MAX_SOURCE_LENGTH } from "../src/sandbox/limits.ts";

/** Loaded on first use, so that a question starts fast. */
function running(): Promise<typeof import("./eval/run.ts")> {
  return import("./eval/run.ts");
}

export const evaluate = defineCommand({
  name: "eval",
  description: "Run Clojure code in a sandbox, and show its value and what it prints",
  options: { code: { type: "text", description: "One form or several", maxLength: MAX_SOURCE_LENGTH } },
  takes: readsAsCode,
  run: async ({ code }, context) => (await running()).runTyped(code, context),
  shortcut: { label: "Evaluate", run: async (message, context) => (await running()).runMessage(message, context) },
  actions: {
    try: async ({ state }, context) => ({ kind: "send", reply: (await running()).tryItForm(state, context) }),
    "try-run": async (press, context) => ({ kind: "send", reply: await (await running()).runForm(press, context) }),
  },
});
