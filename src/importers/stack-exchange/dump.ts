import { readdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { type Input, inputAt } from "../input.ts";
import type { ImportItem } from "../item.ts";
import type { SourceOptions } from "../options.ts";
import { detached, Posts } from "./posts.ts";
import { siteOf } from "./site.ts";
import { type QuestionThread, threadAnswer } from "./thread.ts";
import { eachRow } from "./xml-rows.ts";

/** The `LinkTypeId` which says that `PostId` was closed as a duplicate of `RelatedPostId`. */
const DUPLICATE = "3";

/** Returns the file of another table of the same dump, if that file is in the same folder as `input`. */
export async function tableBeside(input: Input, table: string): Promise<Input | undefined> {
  const folder = dirname(input.path);
  const name = (await readdir(folder)).find((file) => file.toLowerCase() === `${table}.xml`);
  return name === undefined ? undefined : inputAt(join(folder, name));
}

async function addDuplicates(threads: ReadonlyMap<string, QuestionThread>, links: Input): Promise<void> {
  await eachRow(links, (row) => {
    const duplicate = threads.get(row("PostId") ?? "");
    const original = threads.get(row("RelatedPostId") ?? "");
    if (row("LinkTypeId") === DUPLICATE && duplicate && original)
      original.asks = [...(original.asks ?? []), duplicate.title];
  });
}

async function addAuthors(threads: QuestionThread[], users: Input): Promise<void> {
  const names = new Map<string | undefined, string | undefined>(
    threads.map(({ answer }) => [answer?.authorId, undefined]),
  );
  await eachRow(users, (row) => {
    if (names.has(row("Id"))) names.set(row("Id"), detached(row("DisplayName")));
  });
  for (const { answer } of threads) {
    if (answer?.authorId) answer.author = names.get(answer.authorId) ?? answer.author;
  }
}

/**
 * Reads a site's Posts.xml, adding phrasings from PostLinks.xml and names from Users.xml if they are in the same
 * folder.
 */
export async function* readDump(input: Input, options: SourceOptions): AsyncGenerator<ImportItem> {
  const posts = new Posts(input.name, siteOf(input, options), options.tag);
  await eachRow(input, (row, line) => posts.add(row, line));
  if (posts.needsSecondPass) {
    options.onNotice?.(`${input.name} has answers before their questions, so it is read a second time.`);
    await eachRow(input, (row) => posts.addAnswer(row));
  }
  const threads = [...posts.threads.values()];
  const links = await tableBeside(input, "postlinks");
  if (links) await addDuplicates(posts.threads, links);
  const users = await tableBeside(input, "users");
  if (users) await addAuthors(threads, users);
  for (const thread of threads) yield threadAnswer(thread);
}
