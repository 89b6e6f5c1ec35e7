import { randomBytes } from "node:crypto";
import { mkdir, rename, rm } from "node:fs/promises";
import { dirname } from "node:path";

/** Has `write` fill a temporary file, and then renames that, so that no other process ever reads half of the file. */
export async function replaceFile(path: string, write: (temporary: string) => Promise<unknown>): Promise<void> {
  const temporary = `${path}.${randomBytes(6).toString("hex")}.partial`;
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  try {
    await write(temporary);
    await rename(temporary, path);
  } finally {
    await rm(temporary, { force: true });
  }
}
