import { COMMUNITY_TABLES, type Db } from "./schema.ts";

/** Whether anything at all is stored under a community's id. */
export async function isStored(db: Db, community: string): Promise<boolean> {
  for (const table of COMMUNITY_TABLES) {
    const row = db.selectFrom(table).select("community").where("community", "=", community).limit(1);
    if (await row.executeTakeFirst()) return true;
  }
  return false;
}
