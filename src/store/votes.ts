import type { Db } from "./schema.ts";

export interface Tally {
  id: string;
  helpful: number;
  total: number;
}

/** A member's new vote replaces their old one. The same vote again changes nothing. */
export async function castVote(
  db: Db,
  community: string,
  id: string,
  member: string,
  isHelpful: boolean,
): Promise<void> {
  const vote = { helpful: Number(isHelpful), reviewed: 0, at: Date.now() };
  await db
    .insertInto("votes")
    .values({ community, id, member, ...vote })
    .onConflict((conflict) =>
      conflict.columns(["community", "id", "member"]).doUpdateSet(vote).where("votes.helpful", "!=", vote.helpful),
    )
    .execute();
}

export function talliesOf(db: Db, community: string, since = 0): Promise<Tally[]> {
  return db
    .selectFrom("votes")
    .select(({ fn }) => ["id", fn.sum<number>("helpful").as("helpful"), fn.countAll<number>().as("total")])
    .where("community", "=", community)
    .where("at", ">=", since)
    .groupBy("id")
    .execute();
}

/** Returns, for each answer, the number of unhelpful ("Not it") votes that no moderator has reviewed. */
export function unreviewedVotes(db: Db, community: string): Promise<{ id: string; count: number }[]> {
  return db
    .selectFrom("votes")
    .select(({ fn }) => ["id", fn.countAll<number>().as("count")])
    .where((row) => row.and({ community, helpful: 0, reviewed: 0 }))
    .groupBy("id")
    .execute();
}

export async function markVotesReviewed(db: Db, community: string, id: string): Promise<void> {
  await db
    .updateTable("votes")
    .set({ reviewed: 1 })
    .where((row) => row.and({ community, id }))
    .execute();
}
