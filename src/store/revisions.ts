import type { Db, Part, Tables } from "./schema.ts";

/**
 * Increments and returns the revision. The update locks the clock table's only row, which orders all changes: a process
 * that has seen a revision has seen every earlier revision.
 */
export async function nextRevision(db: Db): Promise<number> {
  const { revision } = await db
    .updateTable("clock")
    .set((row) => ({ revision: row("revision", "+", 1) }))
    .returning("revision")
    .executeTakeFirstOrThrow();
  return revision;
}

/**
 * Tells every process that part of a community's data is changing. Call it first in a transaction, as it takes the
 * lock.
 */
export async function announce(db: Db, community: string, part: Part): Promise<void> {
  const revision = await nextRevision(db);
  await db
    .insertInto("revisions")
    .values({ community, part, revision })
    .onConflict((conflict) => conflict.columns(["community", "part"]).doUpdateSet({ revision }))
    .execute();
}

/** Returns the changes made after the given revision, oldest first. */
export function changesSince(db: Db, revision: number): Promise<Tables["revisions"][]> {
  return db.selectFrom("revisions").selectAll().where("revision", ">", revision).orderBy("revision").execute();
}
