import { appendFile, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { crc32 } from "node:zlib";
import { forEachInSlices } from "../../async/slices.ts";
import { replaceFile } from "../../files/replace-file.ts";
import type { Vector } from "../../search/meaning/vector.ts";
import { DIMENSIONS } from "../../search/meaning/vector.ts";

/** A key is this many bytes, written in hexadecimal. */
export const KEY_BYTES = 12;
const CHECKED_BYTES = KEY_BYTES + DIMENSIONS;
const RECORD_BYTES = CHECKED_BYTES + 4;

function recordsOf(vectors: [key: string, vector: Vector][]): Buffer {
  const bytes = Buffer.alloc(vectors.length * RECORD_BYTES);
  for (const [at, [key, vector]] of vectors.entries()) {
    const record = bytes.subarray(at * RECORD_BYTES);
    record.write(key, "hex");
    record.set(vector, KEY_BYTES);
    record.writeUInt32LE(crc32(record.subarray(0, CHECKED_BYTES)), CHECKED_BYTES);
  }
  return bytes;
}

/**
 * Vectors on disk, by the key of their text. A record consists of a key, a vector and a checksum. Records are appended
 * as they are made, so an interrupted run loses none, and damage costs only the records that it touches.
 */
export class VectorFile {
  readonly #path: string;
  readonly #vectors = new Map<string, Vector>();
  #unsaved: [string, Vector][] = [];
  #bytes = 0;

  private constructor(path: string) {
    this.#path = path;
  }

  static async open(path: string): Promise<VectorFile> {
    const file = new VectorFile(path);
    const bytes = await readFile(path).catch(() => Buffer.alloc(0));
    file.#bytes = bytes.length;
    function* records(): Generator<Buffer> {
      for (let at = 0; at + RECORD_BYTES <= bytes.length; ) {
        const record = bytes.subarray(at, at + CHECKED_BYTES);
        const isWhole = crc32(record) === bytes.readUInt32LE(at + CHECKED_BYTES);
        yield isWhole ? record : record.subarray(0, 0);
        // A record that was cut short shifts those after it, so the next whole one may start at any byte.
        at += isWhole ? RECORD_BYTES : 1;
      }
    }
    await forEachInSlices(records(), (record) => {
      if (record.length === 0) return;
      const vector = new Int8Array(record.buffer, record.byteOffset + KEY_BYTES, DIMENSIONS);
      file.#vectors.set(record.toString("hex", 0, KEY_BYTES), vector);
    });
    return file;
  }

  get(key: string): Vector | undefined {
    return this.#vectors.get(key);
  }

  add(key: string, vector: Vector): void {
    this.#vectors.set(key, vector);
    this.#unsaved.push([key, vector]);
  }

  /** Appends the vectors that have been added since the last flush. */
  async flush(): Promise<void> {
    const records = recordsOf(this.#unsaved);
    this.#unsaved = [];
    if (records.length === 0) return;
    await mkdir(dirname(this.#path), { recursive: true, mode: 0o700 });
    await appendFile(this.#path, records);
    this.#bytes += records.length;
  }

  /** Rewrites the file if it holds anything but the vectors of these keys. */
  async keepOnly(keys: ReadonlySet<string>): Promise<void> {
    const kept = [...this.#vectors].filter(([key]) => keys.has(key));
    if (kept.length * RECORD_BYTES === this.#bytes) return;
    if (kept.length === 0) await rm(this.#path, { force: true });
    else await replaceFile(this.#path, (temporary) => writeFile(temporary, recordsOf(kept)));
  }
}
