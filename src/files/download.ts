import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { messageOf, UserError } from "../errors.ts";

/** How long a server may stay silent. */
export const PATIENCE_MS = 60_000;

/** Describes a network error. `fetch` says only "fetch failed", and keeps the real reason in `cause`. */
export function networkCause(error: unknown): string {
  if (error instanceof Error && /^(?:Abort|Timeout)Error$/.test(error.name))
    return `no reply for ${PATIENCE_MS / 1000} s`;
  return (error instanceof Error && error.cause ? messageOf(error.cause) : "") || messageOf(error);
}

function sizeText(bytes: number): string {
  return bytes >= 2 ** 30 ? `${bytes / 2 ** 30} GB` : `${bytes.toLocaleString("en")} bytes`;
}

export type OnProgress = (done: number, total?: number) => void;

/** Saves a URL's content in a file, and resolves to its size. */
export async function download(url: string, path: string, maxBytes: number, onProgress?: OnProgress): Promise<number> {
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
        if (Math.max(size, total) > maxBytes) throw new Error(`the reply is past the limit of ${sizeText(maxBytes)}`);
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
