import { sql } from "kysely";
import { withStore } from "../app/open-bot.ts";
import { CacheFolder } from "../library/cache/folder.ts";
import { eraseCommunity, eraseMember } from "../store/erase.ts";
import { isPostgres } from "../store/store.ts";

/** `cljbot forget`. Resolves to the number of records erased. */
export function forget(community: string | undefined, member: string | undefined): Promise<number> {
  return withStore(async (store, { links, cache, database }) => {
    const shared = community && links.get(community);
    if (shared && shared !== community)
      console.error(`Its library is that of ${shared}, and stays until that is forgotten.`);
    const erased = await store.write((db) =>
      community ? eraseCommunity(db, community) : eraseMember(db, member ?? ""),
    );
    // Without a checkpoint, SQLite's write-ahead log would keep the old pages with the erased data.
    if (!isPostgres(store.location)) await store.read((db) => sql`pragma wal_checkpoint(truncate)`.execute(db));
    const folder = new CacheFolder(cache, database);
    await (community ? folder.erase(community) : folder.eraseIndexes());
    return erased;
  });
}
