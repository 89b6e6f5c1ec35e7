import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { unreadable } from "../errors.ts";
import { PACKAGE_ROOT } from "../files/package-root.ts";

export const BUILT_IN_FOLDER: string = join(PACKAGE_ROOT, "data", "answers");

/** The answer files at a path: the file itself, or those anywhere under the folder. */
export function answerPaths(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    return readdirSync(path, { recursive: true, encoding: "utf8" })
      .filter((name) => /\.md$/i.test(name))
      .sort()
      .map((name) => join(path, name));
  } catch (error) {
    throw unreadable(path, error);
  }
}
