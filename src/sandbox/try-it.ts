import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Answer } from "../answers/answer.ts";
import { PACKAGE_ROOT } from "../files/package-root.ts";
import { codeBlocks } from "../markdown/code-blocks.ts";

export const TRY_IT_FILE: string = join(PACKAGE_ROOT, "data", "try-it.json");

/** The longest initial value of a text field in a Slack form. Discord allows more. */
export const MAX_TRY_IT_LENGTH = 3000;

/** Twelve hex digits are 48 bits, so edited code will not keep its fingerprint by chance. */
const FINGERPRINT_LENGTH = 12;

let listed: Map<string, string> | undefined;

/**
 * Maps the id of each built-in answer whose examples gave the JVM's results in the sandbox to its code's fingerprint.
 */
export function tryItList(): ReadonlyMap<string, string> {
  listed ??= new Map(Object.entries<string>(JSON.parse(readFileSync(TRY_IT_FILE, "utf8"))));
  return listed;
}

export function fingerprint(code: string): string {
  return hash("sha256", code).slice(0, FINGERPRINT_LENGTH);
}

/** Returns the code blocks that verification runs from an answer's body, with their comments. */
export function runnableCode(body: string): string {
  return codeBlocks(body)
    .filter(({ language, note }) => /^(?:clojure|clj)$/.test(language) && note === "")
    .map(({ code }) => code)
    .join("\n\n");
}

/**
 * Returns the code that users may edit and run, or undefined unless the answer has exactly the code that was checked.
 */
export function tryItCode({ id, body }: Pick<Answer, "id" | "body">): string | undefined {
  const code = runnableCode(body);
  return code && tryItList().get(id) === fingerprint(code) ? code : undefined;
}
