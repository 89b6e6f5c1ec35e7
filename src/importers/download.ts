import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { unescape as decodePath } from "node:querystring";
import { pipeline } from "node:stream/promises";
import { messageOf, UserError } from "../errors.ts";
import type { Input } from "./input.ts";
import type { ImportItem } from "./item.ts";
import { MAX_DOWNLOAD_BYTES, pastLimit } from "./limits.ts";
import type { SourceOptions } from "./options.ts";

/** How long a server may stay silent. */
export const PATIENCE_MS = 60_000;

/** Describes a network error. `fetch` says only "fetch failed", and keeps the real reason in `cause`. */
export function networkCause(error: unknown): string {
  if (error instanceof Error && /^(?:Abort|Timeout)Error$/.test(error.name))
    return `no reply for ${PATIENCE_MS / 1000} s`;
  return (error instanceof Error && error.cause ? messageOf(error.cause) : "") || messageOf(error);
}

async function download(url: string, path: string, onProgress: SourceOptions["onProgress"]): Promise<number> {
  const abort = new AbortController();
  const silence = setTimeout(() => abort.abort(), PATIENCE_MS);
  let size = 0;
  try {
    const response = await fetch(url, { signal: abort.signal });
    if (!response.ok || !response.body)
      throw new Error(`the server answered ${response.status} ${response.statusText}`);
    // For a compressed reply, Content-Length is not the size of the content, so the total is unknown.
    const total = response.headers.has("content-encoding") ? 0 : Number(response.headers.get("content-length"));
    async function* counted(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
      for await (const bytes of chunks) {
        silence.refresh();
        size += bytes.length;
        if (Math.max(size, total) > MAX_DOWNLOAD_BYTES)
          throw new Error(pastLimit("the reply", MAX_DOWNLOAD_BYTES / 2 ** 30, "GB"));
        onProgress?.(size, total || undefined);
        yield bytes;
      }
    }
    await pipeline(counted(response.body), createWriteStream(path));
    return size;
  } catch (error) {
    throw new UserError(`${url}: ${size > 0 ? "the download was cut short: " : ""}${networkCause(error)}`);
  } finally {
    clearTimeout(silence);
    abort.abort();
  }
}

/** Downloads a URL to a temporary file before reading it, so that an interrupted download imports nothing. */
export async function* withDownload(
  url: string,
  options: SourceOptions,
  read: (input: Input) => AsyncIterable<ImportItem>,
): AsyncGenerator<ImportItem> {
  const folder = await mkdtemp(join(tmpdir(), "cljbot-download-"));
  try {
    const path = join(folder, "content");
    const size = await download(url, path, options.onProgress);
    const { pathname, hostname } = new URL(url);
    yield* read({ path, name: url, label: decodePath(basename(pathname)) || hostname, size });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
