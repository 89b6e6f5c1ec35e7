// Edits until it is killed, and prints each edit once it is confirmed. It runs the build, as Node 20 reads no TypeScript.
import { writeSync } from "node:fs";
import { CacheFolder } from "../../dist/src/library/cache/folder.js";
import { Editor } from "../../dist/src/library/editing/editor.js";
import { LibraryRegistry } from "../../dist/src/library/registry.js";
import { AnswerIndex } from "../../dist/src/search/index/answer-index.js";
import { Store } from "../../dist/src/store/store.js";

const [location, community, run, cache] = process.argv.slice(2);
const registry = new LibraryRegistry(new AnswerIndex(), new Store(location), new CacheFolder(cache, location), {
  only: community,
});
await registry.sync();

for (let n = 0; ; n++) {
  const editor = () =>
    new Editor(registry, registry.libraryOf(community), { member: "terminal:", name: `${run}.${n}` });
  const id = `answer-${(Number(run) + n) % 5}`;
  await editor().save({ id, title: id, body: `${run}.${n}`, asks: [], symbols: [], errors: [], see: [] });
  writeSync(1, `${run}.${n} edited\n`);
  // Moving a phrasing changes two answers at once.
  await editor().teach(id, ["wandering phrasing"]);
}
