import { type Example, readExample } from "../../src/clojure/example.ts";
import type { Context } from "../../src/core/context.ts";
import type { Reply } from "../../src/core/reply.ts";
import type { ButtonState } from "../../src/features/answering/button-state.ts";
import { ownerButtons } from "../../src/features/answering/reply.ts";
import { type Block, code, md } from "../../src/markdown/document.ts";
import type { FoundCall } from "../../src/sandbox/job.ts";
import { checkLength } from "../../src/sandbox/limits.ts";
import { shorten } from "../../src/text/shorten.ts";

const QUOTED_LENGTH = 200;

export const CAVEAT = "Found by trying calls on this one example, so check that yours means what you want";

export function callBlocks({ output }: Example, found: FoundCall[]): Block[] {
  const calls = code(found.map(({ expression }) => expression).join("\n"), "clojure");
  return [...md`${found.length > 1 ? "These give" : "This gives"} \`${shorten(output, QUOTED_LENGTH)}\`:`, calls];
}

export async function findReply(typed: string, context: Context): Promise<Reply> {
  checkLength("example", [typed]);
  const example = readExample(typed);
  const matches = await context.evaluator.find(example, context);
  const state: ButtonState = { asker: context.user, shown: "", page: 0, matches: [] };
  const isMiss = matches.length === 0;
  const frame = { private: isMiss, buttons: ownerButtons(state, isMiss, context), data: { matches } };
  if (!isMiss) return { ...frame, body: callBlocks(example, matches), footer: CAVEAT };
  const asked = shorten(`${example.inputs.join(" ")} => ${example.output}`, QUOTED_LENGTH);
  const body = md`I found no call for \`${asked}\`. I try one or two steps of core, string and set functions, so try a smaller step, or ask in words.`;
  return { ...frame, body };
}
