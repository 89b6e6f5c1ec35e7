import { readingsOf } from "../src/clojure/typed.ts";
import { completeVar, MAX_NAME_LENGTH, nearVars } from "../src/clojure/vars.ts";
import { defineCommand } from "../src/core/command.ts";
import type { Choice } from "../src/core/reply.ts";
import { UserError } from "../src/errors.ts";
import { lookUpReply } from "./doc/reply.ts";

function suggest(typed: string): Choice[] {
  const begun = completeVar(typed);
  return (begun.length > 0 ? begun : nearVars(typed)).map(({ fullName, arglists }) => ({
    label: [fullName.replace("clojure.core/", ""), ...arglists].join(" "),
    value: fullName,
  }));
}

export const doc = defineCommand({
  name: "doc",
  description: "Look up a function, macro, special form or reader symbol",
  options: {
    symbol: { type: "text", description: "Such as map, str/join or #_", maxLength: MAX_NAME_LENGTH, suggest },
  },
  takes: (text) => !/\s/.test(readingsOf(text)[0] ?? ""),

  run({ symbol }, context) {
    if (symbol.trim() === "") throw new UserError("Name what to look up, such as map, str/join or #_.");
    if (symbol.length > MAX_NAME_LENGTH)
      throw new UserError(`That is too long for a name: the limit is ${MAX_NAME_LENGTH} characters.`);
    return lookUpReply(readingsOf(symbol), 0, false, context);
  },

  actions: {
    /** Turns the page. A public message is left unchanged, and the member who pressed gets a private copy. */
    async doc({ state, inPrivate }, context) {
      const [page, ...name] = state.split(":");
      const reply = await lookUpReply([name.join(":")], Number(page) || 0, true, context);
      return { kind: inPrivate ? "replace" : "send", reply };
    },
    "doc-share": async ({ state }, context) => ({
      kind: "share",
      reply: await lookUpReply([state], 0, false, context),
    }),
  },
});
