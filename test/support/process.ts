import { sql } from "kysely";
import { onTestFinished } from "vitest";
import { blankAnswer } from "../../src/features/moderation/drafts/form.ts";
import { CacheFolder } from "../../src/library/cache/folder.ts";
import { Editor } from "../../src/library/editing/editor.ts";
import { LibraryRegistry } from "../../src/library/registry.ts";
import { AnswerIndex } from "../../src/search/index/answer-index.ts";
import { Store } from "../../src/store/store.ts";
import { ENTRIES } from "./answers.ts";
import { folderWith } from "./files.ts";

export const [HOME, AWAY] = ["discord:1", "slack:T2"];

export function storeAt(location) {
  const store = new Store(location);
  onTestFinished(() => store.close());
  return store;
}

/** What one process holds of a database, as it is just after starting. */
export async function processOn(location, { entries = ENTRIES, links, cache = folderWith() } = {}) {
  const store = storeAt(location);
  const registry = new LibraryRegistry(new AnswerIndex(entries), store, new CacheFolder(cache, location), { links });
  await registry.sync();
  const library = (community = HOME) => registry.libraryOf(community);
  const editor = (name = "mod", community = HOME) =>
    new Editor(registry, library(community), { member: `discord:${name}`, name });
  return { store, registry, library, editor };
}

export function written(title, body = "Like so.", more = {}) {
  return { ...blankAnswer(), title, body, ...more };
}

/** Every row of every table, by table. */
export function contentsOf(store) {
  return store.read(async (db) => {
    const contents = {};
    for (const { name } of await db.introspection.getTables({ withInternalKyselyTables: true })) {
      const { rows } = await sql`select * from ${sql.table(name)}`.execute(db);
      contents[name] = rows.map((row) => JSON.stringify(row)).sort();
    }
    return contents;
  });
}

/** Everything in a database, as one text to look for words in. */
export async function textOf(store) {
  return Object.values(await contentsOf(store))
    .flat()
    .join("\n");
}
