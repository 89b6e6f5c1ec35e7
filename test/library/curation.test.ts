import fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "../../src/errors.ts";
import { digestOf } from "../../src/library/digest.ts";
import { reviewItems } from "../../src/library/review/items.ts";
import { recordQuestion } from "../../src/library/review/statistics.ts";
import { toEntry } from "../../src/search/analysis/entry.ts";
import { claim } from "../../src/store/claims.ts";
import { deleteImports, putImports } from "../../src/store/imports.ts";
import { EVERYONE } from "../../src/store/schema.ts";
import { mapInTurn } from "../../training/in-turn.ts";
import { ANSWERS } from "../support/answers.ts";
import { describeDatabases } from "../support/databases.ts";
import { AWAY, contentsOf, HOME, processOn, written } from "../support/process.ts";

const first = async (library, question) => (await library.search(question)).matches[0]?.answer.id;

function importing(registry, community, answer) {
  const row = { id: answer.id, source: "faq", shown: 1, digest: digestOf(answer), content: JSON.stringify(answer) };
  return registry.change(community, "imports", (db) => putImports(db, community, [row]));
}

describeDatabases((fresh) => {
  test("the later layer wins, and an override outlives an upgrade until it is reverted", async () => {
    const location = await fresh();
    const old = await processOn(location);
    await importing(old.registry, EVERYONE, { ...ANSWERS[1], source: "faq", body: "Imported." });
    expect(old.library().get("thread-first").body).toBe("Imported.");
    for (const id of ["sum", "thread-first"]) await old.editor().save({ ...old.library().get(id), body: "Ours." });

    const entries = ANSWERS.map((it) => toEntry({ ...it, body: "Upgraded." }));
    const { library, editor } = await processOn(location, { entries });
    const bodies = (community) => ["sum", "thread-first"].map((id) => library(community).get(id).body);
    expect(bodies(HOME)).toEqual(["Ours.", "Ours."]);
    expect(bodies(AWAY)).toEqual(["Upgraded.", "Imported."]);
    await editor().revert("sum", 0);
    expect(bodies(HOME)).toEqual(["Upgraded.", "Ours."]);
  });

  test("any text comes back as it was saved", async () => {
    const location = await fresh();
    const body = '\'; -- %_ \\ "q" \u0000 \uD83D λ 🦆';
    const id = await (await processOn(location)).editor().save(written("Ünïcode 日本語?", body));
    expect((await processOn(location)).library().get(id).body).toBe(body);
  });

  test("a taught phrasing beats even another answer's title, and belongs to one answer", async () => {
    const { library, editor } = await processOn(await fresh());
    for (const id of ["reader", "sort-keys"]) {
      await editor().teach(id, ["How do I add up numbers?"]);
      expect((await library().search("how do i add up numbers")).outcome).toBe("answer");
      expect(await first(library(), "how do i add up numbers")).toBe(id);
    }
    expect(library().curations.get("reader").taught).toEqual([]);
  });

  test("votes decide between equals, and never beat a plainly better match", async () => {
    const { library, editor } = await processOn(await fresh());
    for (const id of ["a", "b"]) await editor().save(written("When is the meetup?", "Soon.", { id }));
    await editor("voter").vote("b", true);
    expect(await first(library(), "meetup")).toBe("b");
    await editor("voter").vote("b", false);
    expect(await first(library(), "meetup")).toBe("a");
    for (let n = 0; n < 40; n++) {
      await editor(`voter${n}`).vote("sort-keys", true);
      await editor(`voter${n}`).vote("sort-values", false);
    }
    expect(await first(library(), "How do I sort a map by value?")).toBe("sort-values");
  });

  test("of two processes that save the same answer at once, one is told", async () => {
    const location = await fresh();
    const editors = [(await processOn(location)).editor("one"), (await processOn(location)).editor("two")];
    const saves = editors.map((editor, at) => editor.save({ ...ANSWERS[0], body: `Text ${at}` }, editor.baseOf("sum")));
    const outcomes = await Promise.allSettled(saves);
    const winner = outcomes.findIndex((it) => it.status === "fulfilled");
    expect(outcomes[1 - winner].reason.message).toContain(`${["one", "two"][winner]} changed this answer`);
    expect((await processOn(location)).library().get("sum").body).toBe(`Text ${winner}`);
  });

  test("of many processes that claim a key at once, one gets it", async () => {
    const location = await fresh();
    const replicas = await Promise.all(Array.from({ length: 6 }, () => processOn(location)));
    const claims = await Promise.all(replicas.map(({ store }) => store.write((db) => claim(db, "key", 60_000))));
    expect(claims.filter(Boolean)).toHaveLength(1);
  });

  test("an edit that fails midway leaves nothing", async () => {
    const { store, editor } = await processOn(await fresh());
    await editor().teach("sum", ["pizza night"]);
    const tooMany = Array.from({ length: 99 }, (_, n) => `phrasing ${n}`);
    await editor().teach("reader", ["one more", "two more"]);
    const taught = await contentsOf(store);
    await expect(editor().teach("reader", ["pizza night", ...tooMany])).rejects.toThrow("the limit is 100");
    expect(await contentsOf(store)).toEqual(taught);
  });

  test("nothing that one community does reaches another, not even its scores", async () => {
    const { store, registry, library, editor } = await processOn(await fresh());
    await editor("mod", AWAY).save(written("Where is our wiki?"));
    const view = async () => ({
      results: await mapInTurn(
        ["meetup", "sum a list", "pizza night", "deploy", "->"],
        async (it) => await library(AWAY).search(it),
      ),
      completions: await library(AWAY).complete("mee"),
      ids: library(AWAY).ids(),
      review: await store.read((db) => reviewItems(db, library(AWAY), 0)),
    });
    const before = await view();
    await editor().save(written("When is the meetup?", "Bring a list to sum."));
    await editor().teach("reader", ["pizza night"]);
    await editor().mark("thread-first", "hid", { hidden: true });
    await editor().vote("sum", false);
    await importing(registry, HOME, written("How do we deploy?", "Push.", { id: "deploy", guessed: true }));
    await store.write((db) => recordQuestion(db, HOME, "bake sourdough", undefined));
    expect(await first(library(), "meetup")).toBe("when-meetup");
    expect(await view()).toEqual(before);
  });

  test("linked communities share one library, and keep their own settings", async () => {
    const links = new Map([[AWAY, HOME]]);
    const { registry, library, editor } = await processOn(await fresh(), { links });
    await editor("mod", AWAY).save(written("When is the meetup?"));
    await registry.settingsOf(HOME).set("moderator:7", "on");
    expect([HOME, AWAY, "slack:T3"].map((it) => library(it).get("when-meetup") !== undefined)).toEqual([
      true,
      true,
      false,
    ]);
    expect(registry.settingsOf(AWAY).names().length).toBe(0);
  });

  test("review groups similar questions, puts the most frequent first, and drops those that get an answer", async () => {
    const { store, library, editor } = await processOn(await fresh());
    const queue = async () =>
      (await store.read((db) => reviewItems(db, library(), 0))).map((it) => [it.count, it.kind]);
    const asked = ["knit socks", "bake sourdough bread", "Baking sourdough bread?", "bake sourdough bread overnight"];
    for (const question of asked) await store.write((db) => recordQuestion(db, HOME, question, undefined));
    for (const voter of ["one", "two"]) await editor(voter).vote("sum", false);
    expect(await queue()).toEqual([
      [3, "question"],
      [2, "down-voted"],
      [1, "question"],
    ]);
    await editor().save(written("How do I knit socks?"));
    expect(await queue()).toEqual([
      [3, "question"],
      [2, "down-voted"],
    ]);
  });

  test("after any run of edits by two processes, each ranks as a fresh start does", async () => {
    const location = await fresh();
    const processes = [await processOn(location), await processOn(location)];
    const word = fc.constantFrom("sum", "list", "sort", "map", "meetup", "meetups", "->>", "reader", "value", "vectr");
    const text = fc.array(word, { minLength: 1, maxLength: 5 }).map((words) => words.join(" "));
    const changes = {
      save: ({ editor }, id, title, body) => editor().save(written(title, body, { id })),
      teach: ({ editor }, id, phrasing) => editor().teach(id, [phrasing]),
      hide: ({ editor }, id) => editor().mark(id, "hid", { hidden: true }),
      restore: ({ editor }, id) => editor().mark(id, "restored", { hidden: undefined }),
      revert: ({ editor }, id) => editor().revert(id),
      undoAll: ({ editor }, id) => editor().revert(id, 0),
      vote: ({ editor }, id, voter, body) => editor(voter).vote(id, body.length % 2 === 0),
      import: ({ registry }, id, title, body) => importing(registry, EVERYONE, written(title, body, { id })),
      unimport: ({ registry }, id) =>
        registry.change(EVERYONE, "imports", (db) => deleteImports(db, EVERYONE, "faq", [id])),
    };
    const ids = fc.constantFrom("sum", "sort-keys", "reader", "new-1", "new-2", "new-3");
    const step = fc.tuple(fc.nat(1), fc.constantFrom(...Object.keys(changes)), ids, text, text);
    const ranking = ({ library }, questions) =>
      mapInTurn(questions, async (it) =>
        (await library().search(it)).matches.map(({ answer, score }) => [answer, score.toFixed(6)]),
      );

    const steps = fc.array(step, { minLength: 10, maxLength: 30 });
    const property = fc.asyncProperty(steps, fc.array(text, { minLength: 10 }), async (run, questions) => {
      for (const [by, change, ...args] of run) {
        await changes[change](processes[by], ...args).catch((error) => expect(error.constructor).toBe(UserError));
        await processes[by].library().search(args[1]);
      }
      const started = await processOn(location);
      await started.store.close();
      for (const running of processes) {
        await running.registry.sync();
        expect(await ranking(running, questions)).toEqual(await ranking(started, questions));
      }
    });
    // Each run goes on from the last, so a failure cannot be shrunk.
    await fc.assert(property, { numRuns: 25, endOnFailure: true });
  });
});
