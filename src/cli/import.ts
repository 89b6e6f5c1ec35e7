import { existsSync } from "node:fs";
import { keepHeapSmall } from "../app/heap.ts";
import { readEnvironment, readSettings } from "../app/settings.ts";
import { UserError } from "../errors.ts";
import { readSources } from "../importers/index.ts";
import { importSources } from "../library/imports/apply.ts";
import type { ImportReport } from "../library/imports/plan.ts";
import { EVERYONE } from "../store/schema.ts";
import { isPostgres, Store } from "../store/store.ts";
import { Progress } from "./progress.ts";

export interface ImportOptions {
  community?: string;
  dryRun?: boolean;
  tag?: string;
  site?: string;
  limit?: number;
  json?: boolean;
}

function summary(
  { added, updated, unchanged, duplicates, removed, guessed, skipped }: ImportReport,
  dryRun = false,
): string {
  const counts = Object.entries({ added, updated, unchanged, duplicates, removed, skipped: skipped.length });
  const tally = counts.map(([name, count]) => `${count.toLocaleString("en")} ${name}`).join(", ");
  return [
    ...skipped.map(({ where, reason }) => `Skipped ${where}: ${reason}`),
    `${dryRun ? "Dry run, so nothing was written" : "Answers"}: ${tally}.`,
    ...(guessed > 0 ? [`With guessed bounds, and not volunteered until approved in \`mod review\`: ${guessed}.`] : []),
  ].join("\n");
}

/** `cljbot import`. It builds no search index, and takes the write lock only once all the input has been read. */
export async function runImport(paths: string[], { community, dryRun, json, ...choice }: ImportOptions): Promise<void> {
  if (choice.limit && !paths.includes("stackoverflow")) throw new UserError("--limit applies only to `stackoverflow`.");
  keepHeapSmall();
  const env = readEnvironment();
  const { database, links, cache } = readSettings(env);
  const progress = new Progress("Reading");
  const sources = await readSources(paths, {
    ...choice,
    key: env.STACKEXCHANGE_KEY,
    stackExchangeUrl: env.STACKEXCHANGE_API_URL,
    clojureDocsUrl: env.CLOJUREDOCS_URL,
    resumeFolder: cache,
    onProgress: (done, total) => progress.update(done, total),
    onNotice: (text) => progress.notice(text),
  }).finally(() => progress.stop());

  // A dry run does not even leave an empty database behind.
  const store = new Store(dryRun && !isPostgres(database) && !existsSync(database) ? ":memory:" : database);
  const library = community ? (links.get(community) ?? community) : EVERYONE;
  const report = await importSources(store, library, sources, dryRun).finally(() => store.close());
  console.log(json ? JSON.stringify(report) : summary(report, dryRun));
}
