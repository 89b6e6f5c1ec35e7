import { readFileSync } from "node:fs";
import { join } from "node:path";
import { STOP_WORDS } from "../../src/search/analysis/words.ts";
import type { Plain } from "../stock.ts";

/** A search engine that holds the generated answers. */
export interface SearchEngine {
  /** Resolves to how many matches it gave. */
  ask(question: string): number | Promise<number>;
  complete(typed: string): unknown;
  edit(answer: Plain): unknown;
}

/** What a trial's folder holds. */
export const FILES = { answers: "answers.jsonl", questions: "questions.json", database: "cljbot.db" };

const MATCHES = 5;
const CHOICES = 25;

function answersIn(folder: string): Plain[] {
  return readFileSync(join(folder, FILES.answers), "utf8")
    .split("\n")
    .map((line) => JSON.parse(line) as Plain);
}

/** The whole bot, with the built-in answers as well: dispatch, search, the reply and its record in SQLite. */
async function cljbot(folder: string, started: () => Promise<void>, usesModel = false): Promise<SearchEngine> {
  const { COMMANDS } = await import("../../commands/index.ts");
  const { terminalOrigin } = await import("../../src/adapters/terminal/platform.ts");
  const { openBot } = await import("../../src/app/open-bot.ts");
  const { readSettings } = await import("../../src/app/settings.ts");
  const { Editor } = await import("../../src/library/editing/editor.ts");
  const { loadEncoder } = await import("../../src/app/model.ts");
  await started();
  const settings = readSettings({
    ...process.env,
    CLJBOT_DATABASE: join(folder, FILES.database),
    CLJBOT_CACHE: folder,
  });
  const bot = await openBot(COMMANDS, settings);
  if (usesModel) bot.registry.useEncoder(await loadEncoder(settings));
  await bot.registry.sync();
  await bot.registry.embedder?.idle();
  const origin = terminalOrigin("terminal");
  return {
    async ask(question) {
      const { data } = await bot.run("ask", { question }, origin);
      await bot.tasks.finish();
      return (data as { matches: unknown[] }).matches.length;
    },
    complete: (typed) => bot.suggest("ask", "question", typed, origin),
    async edit(answer) {
      const editor = new Editor(bot.registry, bot.registry.libraryOf("terminal"), { member: "", name: "bench" });
      await editor.save({ ...answer, source: "", asks: [], symbols: [], errors: [], see: [] });
      await bot.registry.embedder?.idle();
    },
  };
}

async function miniSearch(folder: string): Promise<SearchEngine> {
  const index = (await import("../stock.ts")).stockMiniSearch(answersIn(folder));
  return {
    ask: (question) => index.search(question).slice(0, MATCHES).length,
    complete: (typed) => index.search(typed, { prefix: (_, at, terms) => at === terms.length - 1 }).slice(0, CHOICES),
    edit: (answer) => index.replace(answer),
  };
}

async function orama(folder: string): Promise<SearchEngine> {
  const { create, insertMultiple, search, update } = await import("@orama/orama");
  const db = create({ schema: { title: "string", body: "string" } as const });
  await insertMultiple(db, answersIn(folder));
  return {
    ask: async (term) => (await search(db, { term, limit: MATCHES })).hits.length,
    complete: (term) => search(db, { term, limit: CHOICES }),
    edit: (answer) => update(db, answer.id, answer),
  };
}

/** SQLite's FTS5 in memory, with the question's words OR-ed and the results ranked by BM25. */
async function fts5(folder: string, dropped: ReadonlySet<string>): Promise<SearchEngine> {
  const db = new (await import("better-sqlite3")).default(":memory:");
  db.exec("create virtual table answers using fts5(title, body)");
  const put = db.prepare("insert or replace into answers (rowid, title, body) values (?, ?, ?)");
  const edit = ({ id, title, body }: Plain): unknown => put.run(Number(id.replace(/\D+/, "")), title, body);
  db.transaction(() => answersIn(folder).forEach(edit))();
  const select = db.prepare("select title from answers where answers match ? order by rank limit ?");
  const match = (text: string): string =>
    [...new Set(text.toLowerCase().match(/\w+/g))]
      .flatMap((word) => (dropped.has(word) ? [] : `"${word}"`))
      .join(" OR ") || '""';
  return {
    ask: (question) => select.all(match(question), MATCHES).length,
    complete: (typed) => select.all(`${match(typed)}*`, CHOICES),
    edit,
  };
}

/** An engine calls `started` when all that is left is to read the generated answers, as after an import. */
export const ENGINES: Record<string, (folder: string, started: () => Promise<void>) => Promise<SearchEngine>> = {
  // These four share a cache, so each "again" is a second start.
  cljbot,
  "cljbot-again": cljbot,
  "cljbot-model": (folder, started) => cljbot(folder, started, true),
  "cljbot-model-again": (folder, started) => cljbot(folder, started, true),
  MiniSearch: miniSearch,
  Orama: orama,
  FTS5: (folder) => fts5(folder, new Set()),
  "FTS5-no-stop-words": (folder) => fts5(folder, STOP_WORDS),
};
