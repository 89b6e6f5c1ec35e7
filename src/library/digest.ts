import { createHash } from "node:crypto";

/** Returns a short text that is equal for equal data. Digests are stored, so this function must never change. */
export function digestOf(data: unknown): string {
  return createHash("sha256")
    .update(JSON.stringify(data ?? null))
    .digest("hex")
    .slice(0, 20);
}
