import { expect, onTestFinished, test, vi } from "vitest";
import { Editor } from "../../src/library/editing/editor.ts";
import { measure } from "../../training/accuracy/measure.ts";
import { COMMUNITY_QUESTIONS, withLibraries } from "../../training/libraries.ts";
import { isKeptForRanker, readQuestions, TRAINING_QUESTIONS } from "../../training/questions.ts";
import { builtInBot } from "../support/built-in.ts";
import { folderWith } from "../support/files.ts";
import { describeModel, MODEL } from "../support/model.ts";
import { written } from "../support/process.ts";

const MEETUP = written("When is the meetup?", "We gather on the first Friday of each month, at seven, in the library.");
const PARAPHRASE = "what day do people get together in person";

describeModel(async () => {
  const [{ bot, library }, { library: byWords }] = [await builtInBot(MODEL ?? "off"), await builtInBot()];
  const { registry } = bot;
  const best = async (theirs, question) => (await theirs.search(question)).matches[0]?.answer.id;
  const firstOf = async (questions, theirs) => {
    const [right, all] = (await measure(questions, (text) => theirs.search(text))).first;
    return right / all;
  };
  let communities = 0;
  const community = () => {
    const theirs = registry.libraryOf(`slack:T${++communities}`);
    return { theirs, editor: new Editor(registry, theirs, { member: "U1", name: "mod" }) };
  };

  test("on chat questions that the encoder was not trained on, meaning does far better than words alone", async () => {
    const questions = TRAINING_QUESTIONS.flatMap(readQuestions)
      .filter((it) => isKeptForRanker(it) && it.answers.length > 0)
      .filter((_, at) => at % 3 === 0);
    expect(await firstOf(questions, library)).toBeGreaterThan((await firstOf(questions, byWords)) + 0.1);
  });

  test("so it does for a community's answers, which it was never trained on", async () => {
    const questions = readQuestions(COMMUNITY_QUESTIONS).filter((_, at) => at % 3 === 0);
    const firstWith = (encoder) =>
      withLibraries(encoder, folderWith(), ({ community }) => firstOf(questions, community));
    expect(await firstWith(registry.search.encoder)).toBeGreaterThan((await firstWith(undefined)) + 0.1);
  });

  test("a new answer is found by its words at once, by its meaning once embedded, and not when hidden", async () => {
    const { theirs, editor } = community();
    const update = vi.spyOn(registry.embedder, "update").mockImplementationOnce(() => {});
    onTestFinished(() => update.mockRestore());
    const id = await editor.save(MEETUP);
    expect(await theirs.search("meetup time?")).toMatchObject({
      matches: { 0: { answer: { id }, features: { untrained: 0 } } },
    });
    expect(await best(theirs, PARAPHRASE)).not.toBe(id);
    registry.embedder.update(...update.mock.calls[0]);
    await registry.embedder.idle();
    expect(await best(theirs, PARAPHRASE)).toBe(id);
    expect(await best(library, PARAPHRASE)).not.toBe(id);
    await editor.mark(id, "hid", { hidden: true });
    expect((await theirs.rank(PARAPHRASE)).map((it) => it.answer.id)).not.toContain(id);
  });

  test("an answer that has changed since training is found by its old meaning and by its new one", async () => {
    const { theirs, editor } = community();
    await editor.save({ ...theirs.get("sum-numbers"), title: MEETUP.title, body: MEETUP.body, asks: [] });
    await registry.embedder.idle();
    expect(await best(theirs, PARAPHRASE)).toBe("sum-numbers");
    const ranked = await theirs.rank("I have [3 4 5] and want 12, the total");
    expect(ranked.slice(0, 3).map((it) => it.answer.id)).toContain("sum-numbers");
  });

  test("a taught phrasing wins word for word, and draws its paraphrases too", async () => {
    const { theirs, editor } = community();
    await editor.teach("sum-numbers", ["How do I reverse a string?", "who pays for the pizza at the meetup"]);
    await registry.embedder.idle();
    expect(await best(theirs, "how do I reverse a string")).toBe("sum-numbers");
    expect(await best(theirs, "who is paying for our meetup food?")).toBe("sum-numbers");
  });

  test("any text up to the limit is searched, and its end counts", async () => {
    const story = "Our billing service has been running for years without trouble. ".repeat(90);
    const ranked = await library.rank(`${story}How do I generate a random UUID?`);
    const meaningOf = (matches) => matches.find(({ answer }) => answer.id === "generate-uuid")?.features.meaning ?? 0;
    expect(meaningOf(ranked)).toBeGreaterThan(meaningOf(await library.rank(story)) + 0.1);
    for (const text of ["\0", "\uD83D", "😀".repeat(6000), "(".repeat(6000), "x".repeat(6000)])
      expect((await library.search(text)).outcome).toBeDefined();
    expect(registry.usesMeaning).toBe(true);
  });
});
