import { nearest } from "../text/nearest.ts";
import { type CommandDefinition, isMod, MOD } from "./definition.ts";

const MAX_SUGGESTIONS = 3;

/** `mod` is also a Clojure function, and these words follow it in a question. */
const ASKS_ABOUT_MOD =
  /^(?:vs|versus|and|or|of|in|on|with|for|by|to|a|an|the|is|does|rem|quot|modulo|function|fn|operator|operation|negative|returns?|gives?|throws?)$/;
/** A command that takes an id is this many words long. A longer text whose second word is near no command is a question. */
const COMMAND_WORDS = 3;

/** The moderator commands that a line may have been meant as. None, when it reads as a question. */
export function mistypedModCommands<C extends CommandDefinition>(line: string, commands: readonly C[]): C[] {
  const byVerb = new Map(commands.filter(isMod).map((command) => [command.name.slice(MOD.length + 1), command]));
  const words = line.toLowerCase().split(/\s+/);
  const [first = "", verb = ""] = words;
  const commandsFor = (verbs: string[]): C[] =>
    [...new Set(verbs)].flatMap((it) => byVerb.get(it) ?? []).slice(0, MAX_SUGGESTIONS);

  if (first !== MOD) {
    // The slip is in `mod` itself: "mdo review", "mods review", "mod-review".
    const isNearMod = /^(mo|mdo|omd|mm?oo?dd?s?|moderators?)$/.test(first);
    return commandsFor([isNearMod ? verb : (/^mod\W?(\w+)$/.exec(first)?.[1] ?? "")]);
  }
  if (!/^\p{L}[\p{L}\d-]*$/u.test(verb) || ASKS_ABOUT_MOD.test(verb)) return [];
  const begun = [...byVerb.keys()].filter((it) => it.startsWith(verb) || verb.startsWith(it));
  const near = commandsFor([...begun, ...nearest(verb, byVerb.keys())]);
  if (near.length > 0 || words.length > COMMAND_WORDS || line.endsWith("?")) return near;
  // The verb resembles no command, as in "mod delete sum", so the commands sharing the most letters are offered.
  const shared = (it: string): number => [...new Set(it)].filter((letter) => verb.includes(letter)).length / it.length;
  return commandsFor([...byVerb.keys()].sort((a, b) => shared(b) - shared(a)));
}
