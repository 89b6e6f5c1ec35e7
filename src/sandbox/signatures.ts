import { topLevelForms } from "../clojure/scan.ts";
import { allVars } from "../clojure/vars.ts";
import type { Signatures } from "./job.ts";

function parameters(arglist: string): string[] {
  const inside = arglist.slice(1, -1);
  return topLevelForms(inside).forms.map(({ start, end }) => inside.slice(start, end));
}

/** Returns the JVM's parameter lists, which the code inside QuickJS uses to enforce the JVM's arities. */
export function signatures(): Signatures {
  return Object.fromEntries(
    allVars().map(({ fullName, kind, arglists }) => [fullName, kind === "var" ? arglists.map(parameters) : []]),
  );
}
