import { readsAsExample } from "../src/clojure/typed.ts";
import { lookUp } from "../src/clojure/vars.ts";
import { defineCommand } from "../src/core/command.ts";
import { MAX_SOURCE_LENGTH } from "../src/sandbox/limits.ts";
import { findReply } from "./find/reply.ts";

export const find = defineCommand({
  name: "find",
  description: "Find the call that turns your inputs into your output",
  options: {
    example: { type: "text", description: "Such as [:a :b :a] => {:a 2 :b 1}", maxLength: MAX_SOURCE_LENGTH },
  },
  takes: (text) => readsAsExample(text, (name) => lookUp(name) !== undefined),
  run: ({ example }, context) => findReply(example, context),
});
