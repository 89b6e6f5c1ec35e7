import type { Source } from "../../importers/index.ts";
import { deleteImports, deleteSource, noteSource, putImports } from "../../store/imports.ts";
import { announce } from "../../store/revisions.ts";
import type { Store } from "../../store/store.ts";
import { ImportPlan, type ImportReport } from "./plan.ts";

/**
 * Stores what was read, for one community or for `EVERYONE`, in one transaction. Running bots index it when they next
 * sync. Moderators' work lies in a layer of its own, which this never touches.
 */
export async function importSources(
  store: Store,
  community: string,
  sources: Source[],
  dryRun = false,
): Promise<ImportReport> {
  const preview = await store.read((db) => ImportPlan.of(db, community, sources));
  if (dryRun || preview.changes.length === 0) return preview.report;
  return store.write(async (db) => {
    await announce(db, community, "imports");
    // The plan is computed again under the lock, because another import may have run since the preview.
    const { changes, report } = await ImportPlan.of(db, community, sources);
    for (const { source, put } of changes) {
      const rows = put.map(({ answer, digest, shown }) => ({
        id: answer.id,
        source,
        shown: Number(shown),
        digest,
        content: JSON.stringify(answer),
      }));
      await putImports(db, community, rows);
      await noteSource(db, community, source);
    }
    for (const { source, gone } of changes) await deleteImports(db, community, source, gone);
    return report;
  });
}

export function removeSource(store: Store, community: string, name: string): Promise<void> {
  return store.write(async (db) => {
    await announce(db, community, "imports");
    await deleteSource(db, community, name);
  });
}
