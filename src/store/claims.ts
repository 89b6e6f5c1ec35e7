import type { Db } from "./schema.ts";

/** Claims a key for `lifeMs`. Of all the processes that try to claim the key in that time, exactly one gets true. */
export async function claim(db: Db, key: string, lifeMs: number, value = ""): Promise<boolean> {
  const now = Date.now();
  const state = { value, expires_at: now + lifeMs };
  const taken = await db
    .insertInto("claims")
    .values({ key, ...state })
    .onConflict((conflict) => conflict.column("key").doUpdateSet(state).where("claims.expires_at", "<=", now))
    .returning("key")
    .executeTakeFirst();
  return taken !== undefined;
}

/** The value that a key was claimed with, while the claim lasts. */
export async function claimed(db: Db, key: string): Promise<string | undefined> {
  const query = db.selectFrom("claims").select("value").where("key", "=", key).where("expires_at", ">", Date.now());
  return (await query.executeTakeFirst())?.value;
}

export async function release(db: Db, keys: string[]): Promise<void> {
  if (keys.length > 0) await db.deleteFrom("claims").where("key", "in", keys).execute();
}
