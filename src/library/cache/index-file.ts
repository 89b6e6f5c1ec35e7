import { createHash } from "node:crypto";
import { createReadStream, readdirSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { PACKAGE_ROOT } from "../../files/package-root.ts";
import { replaceFile } from "../../files/replace-file.ts";
import type { IndexPart } from "../../search/index/answer-index.ts";
import { AnswerIndex } from "../../search/index/answer-index.ts";

/** An index, and the digest of what each of its entries was made from. */
export interface IndexFile {
  index: AnswerIndex;
  digests: Map<string, string>;
}

type Line = IndexPart | { digests: [string, string][] };

/** The folders of built code that determine an index's contents. */
const ANALYSIS_CODE = ["search/analysis", "search/index", "clojure"];

let codeDigest: string | undefined;

/**
 * Returns the version line of an index file. It includes a digest of the code, because another release may analyse text
 * differently, which makes even an undamaged index unusable.
 */
function versionOf(basis: string): string {
  if (codeDigest === undefined) {
    const digest = createHash("sha256").update(readFileSync(join(PACKAGE_ROOT, "package.json")));
    for (const folder of ANALYSIS_CODE.map((it) => join(PACKAGE_ROOT, "dist", "src", it)))
      for (const name of readdirSync(folder).sort()) digest.update(readFileSync(join(folder, name)));
    codeDigest = digest.digest("hex");
  }
  return `${codeDigest} ${basis}`;
}

/** Writes a line for the version, a line of JSON for each part, and last the hash of the JSON lines. */
export function writeIndexFile(path: string, { index, digests }: IndexFile, basis = ""): Promise<void> {
  function* lines(): Generator<string> {
    const checksum = createHash("sha256");
    const line = (value: Line): string => {
      // Newer versions of `readline` also end a line at these two separators.
      const json = JSON.stringify(value).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
      checksum.update(json);
      return `${json}\n`;
    };
    yield `${versionOf(basis)}\n`;
    yield line({ digests: [...digests] });
    for (const part of index.save()) yield line(part);
    yield `${checksum.digest("hex")}\n`;
  }
  return replaceFile(path, (temporary) => writeFile(temporary, lines()));
}

/** Resolves to undefined if the file is missing or damaged, or was written by other code or with another `basis`. */
export async function readIndexFile(path: string, basis = ""): Promise<IndexFile | undefined> {
  const file: IndexFile = { index: new AnswerIndex(), digests: new Map() };
  const checksum = createHash("sha256");
  const input = createReadStream(path);
  let version: string | undefined;
  try {
    for await (const json of createInterface({ input })) {
      if (version === undefined) {
        version = json;
        if (version !== versionOf(basis)) return undefined;
      } else if (json.startsWith("{")) {
        checksum.update(json);
        const line: Line = JSON.parse(json);
        if ("digests" in line) file.digests = new Map(line.digests);
        else file.index.load(line);
      } else {
        return json === checksum.digest("hex") ? file : undefined;
      }
    }
    return undefined;
  } catch {
    return undefined;
  } finally {
    input.destroy();
  }
}
