import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** This module runs from the source tree in tests, and from several depths under `dist/` when built. */
function packageRoot(folder: string): string {
  return existsSync(join(folder, "package.json")) ? folder : packageRoot(dirname(folder));
}

export const PACKAGE_ROOT: string = packageRoot(import.meta.dirname);
