import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../files/package-root.ts";

/** The ids of the built-in answers that the project's labelled chat asks for, one a line. `npm run fit:replies` writes it. */
export const OFTEN_ASKED_FILE: string = join(PACKAGE_ROOT, "data", "often-asked.txt");

/** Read on first use, so that other commands start without it. */
let ids: Set<string> | undefined;

export function isOftenAsked(id: string): boolean {
  ids ??= new Set(readFileSync(OFTEN_ASKED_FILE, "utf8").split(/\s+/));
  return ids.has(id);
}
