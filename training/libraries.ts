import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../src/files/package-root.ts";
import { builtInIndex } from "../src/library/built-in.ts";
import { CacheFolder } from "../src/library/cache/folder.ts";
import { Editor } from "../src/library/editing/editor.ts";
import type { Library } from "../src/library/library.ts";
import { LibraryRegistry } from "../src/library/registry.ts";
import type { Encoder } from "../src/search/meaning/encoder.ts";
import { Store } from "../src/store/store.ts";

const COMMUNITY_FOLDER = join(PACKAGE_ROOT, "training", "community");

/** Model-written questions about the answers of `libraries.community`. */
export const COMMUNITY_QUESTIONS: string = join(COMMUNITY_FOLDER, "questions.jsonl");

export interface TrainingLibraries {
  /** The built-in answers alone. */
  builtIn: Library;
  /** The same, with answers that moderators wrote and that the encoder is never trained on. */
  community: Library;
}

/** Runs some work on libraries in a throwaway database. With an encoder, they are searched by meaning too. */
export async function withLibraries<T>(
  encoder: Encoder | undefined,
  folder: string,
  work: (libraries: TrainingLibraries) => Promise<T>,
): Promise<T> {
  const store = new Store(":memory:");
  const registry = new LibraryRegistry(await builtInIndex(), store, new CacheFolder(folder, "training"));
  const libraries = { builtIn: registry.libraryOf("terminal"), community: registry.libraryOf("slack:training") };
  const editor = new Editor(registry, libraries.community, { member: "", name: "training" });
  for (const line of readFileSync(join(COMMUNITY_FOLDER, "answers.jsonl"), "utf8").trim().split("\n"))
    await editor.save({ symbols: [], errors: [], see: [], ...JSON.parse(line) });
  if (encoder) registry.useEncoder(encoder);
  await registry.embedder?.idle();
  return work(libraries).finally(() => store.close());
}
