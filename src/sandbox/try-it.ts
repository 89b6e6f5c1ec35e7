import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Answer } from "../answers/answer.ts";
import { PACKAGE_ROOT } from "../files/package-root.ts";
import { codeBlocks } from "../markdown/code-blocks.ts";

export const TRY_IT_FILE: string = join(PACKAGE_ROOT, "data", "try-it.json");

/** What a text field of a Slack form can start with, which is less than Discord's. */
export const MAX_TRY_IT_LENGTH = 3000;

/** 48 bits, which no edit keeps by chance. */
const FINGERPRINT_LENGTH = 12;

let listed: Map<string, string> | undefined;

/** The built-in answers whose examples gave the JVM's results in the sandbox: by id, the fingerprint of that code. */
export function tryItList(): ReadonlyMap<string, string> {
  listed ??= new Map(Object.entries<string>(JSON.parse(readFileSync(TRY_IT_FILE, "utf8"))));
  return listed;
}

export function fingerprint(code: string): string {
  return hash("sha256", code).slice(0, FINGERPRINT_LENGTH);
}

/** The blocks of a body that are run when it is verified, with their comments. */
export function runnableCode(body: string): string {
  return codeBlocks(body)
    .filter(({ language, note }) => /^(?:clojure|clj)$/.test(language) && note === "")
    .map(({ code }) => code)
    .join("\n\n");
}

/** The code to offer for editing and running: only the very code that was checked, so an edit of it takes the offer away. */
export function tryItCode({ id, body }: Pick<Answer, "id" | "body">): string | undefined {
  const code = runnableCode(body);
  return code && tryItList().get(id) === fingerprint(code) ? code : undefined;
}
