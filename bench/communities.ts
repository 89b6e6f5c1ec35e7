// What 10,000 communities cost one process: the figures of docs/operating.md. Run with --expose-gc.

import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ChannelType, Client } from "discord.js";
import { CACHES } from "../src/adapters/discord/caches.ts";
import { builtInIndex } from "../src/library/built-in.ts";
import { CacheFolder } from "../src/library/cache/folder.ts";
import { Editor } from "../src/library/editing/editor.ts";
import { LibraryRegistry } from "../src/library/registry.ts";
import { Store } from "../src/store/store.ts";

const COMMUNITIES = 10_000;
const EACH = { answers: 5, channels: 50, roles: 20 };

const times = <T>(length: number, make: (n: number) => T): T[] => Array.from({ length }, (_, n) => make(n));

function megabytesHeld(): number {
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

async function measured<T>(label: string, work: () => Promise<T>): Promise<T> {
  const [before, started] = [megabytesHeld(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(started);
  console.log(`${label}: ${Math.round(megabytesHeld() - before)} MB, ${((user + system) / 1e6).toFixed(1)} s of CPU`);
  return result;
}

/** Fills the database. One community's moderator writes the answers, and those rows are copied to the others. */
async function fill(registry: LibraryRegistry): Promise<void> {
  const [first = "", ...others] = times(COMMUNITIES, (n) => `discord:${n}`);
  const editor = new Editor(registry, registry.libraryOf(first), { member: "discord:1", name: "mod" });
  const body = "Ask in the help channel, and show the code that you ran with the error that it gave. ".repeat(7);
  for (let n = 0; n < EACH.answers; n++) {
    const lists = { asks: [`where do I ask about project ${n}`], symbols: [], errors: [], see: [] };
    await editor.save({ ...lists, id: "", source: "", title: `Who helps with project ${n}?`, body });
  }
  await registry.settingsOf(first).set("auto:1", "hint careful");
  await registry.store.write(async (db) => {
    for (const table of ["revisions", "curations", "history", "settings"] as const) {
      const rows = await db.selectFrom(table).selectAll().execute();
      for (const community of others) {
        await db
          .insertInto(table)
          .values(rows.map((row) => ({ ...row, community })))
          .execute();
      }
    }
  });
}

function joinServers(client: Client): void {
  // The Discord client calls this private method for each GUILD_CREATE event.
  const guilds = client.guilds as unknown as { _add(server: object): void };
  let last = 10n ** 18n;
  const named = (): { id: string; name: string } => ({ id: String(++last), name: `name-${last % 100_000n}` });
  for (let n = 0; n < COMMUNITIES; n++) {
    const roles = times(EACH.roles, () => ({ ...named(), permissions: "0" }));
    const permission_overwrites = roles.slice(0, 2).map(({ id }) => ({ id, type: 0, allow: "1024", deny: "0" }));
    const channels = times(EACH.channels, () => ({ ...named(), type: ChannelType.GuildText, permission_overwrites }));
    guilds._add({ ...named(), roles, channels });
  }
}

const folder = mkdtempSync(join(tmpdir(), "cljbot-bench-"));
const store = new Store(join(folder, "cljbot.db"));
const cache = new CacheFolder(folder, store.location);
try {
  const builtIn = await builtInIndex();
  await fill(new LibraryRegistry(builtIn, store, cache));
  const [registry, client] = [new LibraryRegistry(builtIn, store, cache), new Client({ intents: [], ...CACHES })];
  await measured("Their own answers and settings", () => registry.sync());
  await measured("discord.js's servers, channels and roles", async () => joinServers(client));
  const answered = (await registry.libraryOf(`discord:${COMMUNITIES - 1}`).search("Who helps with project 3?"))
    .matches[0];
  console.log(`${client.guilds.cache.size} servers; the last finds "${answered?.answer.title}"`);
  await client.destroy();
  await store.close();
  console.log(`The SQLite file: ${Math.round(statSync(store.location).size / 1e6)} MB`);
} finally {
  rmSync(folder, { recursive: true });
}
