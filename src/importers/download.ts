import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { unescape as decodePath } from "node:querystring";
import { download } from "../files/download.ts";
import type { Input } from "./input.ts";
import type { ImportItem } from "./item.ts";
import { MAX_DOWNLOAD_BYTES } from "./limits.ts";
import type { SourceOptions } from "./options.ts";

/** Downloads a URL to a temporary file before reading it, so that an interrupted download imports nothing. */
export async function* withDownload(
  url: string,
  options: SourceOptions,
  read: (input: Input) => AsyncIterable<ImportItem>,
): AsyncGenerator<ImportItem> {
  const folder = await mkdtemp(join(tmpdir(), "cljbot-download-"));
  try {
    const path = join(folder, "content");
    const size = await download(url, path, MAX_DOWNLOAD_BYTES, options.onProgress);
    const { pathname, hostname } = new URL(url);
    yield* read({ path, name: url, label: decodePath(basename(pathname)) || hostname, size });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
