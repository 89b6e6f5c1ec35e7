import { createHash } from "node:crypto";
import { createReadStream, existsSync } from "node:fs";
import { basename, join } from "node:path";
import { UserError } from "../../errors.ts";
import type { OnProgress } from "../../files/download.ts";
import { download } from "../../files/download.ts";
import { replaceFile } from "../../files/replace-file.ts";

/** all-MiniLM-L6-v2 (Apache-2.0), quantized. Our training is a patch on these very bytes, so they are pinned by hash. */
const REPOSITORY = "Xenova/all-MiniLM-L6-v2";
const REVISION = "751bff37182d3f1213fa05d7196b954e230abad9";
const FILES = {
  tokenizer: {
    name: "tokenizer.json",
    bytes: 711_661,
    sha256: "da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0",
  },
  weights: {
    name: "onnx/model_quantized.onnx",
    bytes: 22_972_370,
    sha256: "afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1",
  },
};

type PinnedFile = (typeof FILES)[keyof typeof FILES];

/** The paths of the base model's files, once they have been checked. */
export type BaseModel = Record<keyof typeof FILES, string>;

/** A folder that the operator has filled, or a hub to download from and the cache to keep the files in. */
export type ModelSource = { folder: string } | { hub: string; cache: string };

async function isPinned(path: string, { sha256 }: PinnedFile): Promise<boolean> {
  if (!existsSync(path)) return false;
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex") === sha256;
}

/** The folder may be a copy of the repository, or hold just the two files. */
async function findIn(folder: string, file: PinnedFile): Promise<string> {
  const path = [file.name, basename(file.name)].map((name) => join(folder, name)).find(existsSync);
  if (!path) throw new UserError(`${folder} has no ${file.name} of ${REPOSITORY}`);
  if (!(await isPinned(path, file))) throw new UserError(`${path} is damaged, or is not that file of ${REPOSITORY}`);
  return path;
}

async function fetchInto(cache: string, hub: string, file: PinnedFile, onProgress?: OnProgress): Promise<string> {
  const path = join(cache, "models", REPOSITORY, file.name);
  if (await isPinned(path, file)) return path;
  const url = `${hub.replace(/\/+$/, "")}/${REPOSITORY}/resolve/${REVISION}/${file.name}`;
  await replaceFile(path, async (temporary) => {
    await download(url, temporary, file.bytes, onProgress);
    if (!(await isPinned(temporary, file))) throw new UserError(`${url}: the download does not have the expected hash`);
  });
  return path;
}

/** Finds the base model. From a hub, it downloads whatever the cache lacks or holds damaged. */
export async function getBaseModel(source: ModelSource, onProgress?: OnProgress): Promise<BaseModel> {
  const get = async (file: PinnedFile, before: number): Promise<string> =>
    "folder" in source
      ? findIn(source.folder, file)
      : fetchInto(source.cache, source.hub, file, (done) =>
          onProgress?.(before + done, FILES.tokenizer.bytes + FILES.weights.bytes),
        );
  return { tokenizer: await get(FILES.tokenizer, 0), weights: await get(FILES.weights, FILES.tokenizer.bytes) };
}
