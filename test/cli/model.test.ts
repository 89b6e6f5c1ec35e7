import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { answerPaths, BUILT_IN_FOLDER } from "../../src/answers/paths.ts";
import { PACKAGE_ROOT } from "../../src/files/package-root.ts";
import { hub } from "../stand-ins/hub.ts";
import { until } from "../stand-ins/stand-in.ts";
import { cljbot, jsonLines } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { csv, operator } from "../support/importing.ts";
import { describeModel, MODEL } from "../support/model.ts";
import { standIn } from "../support/running.ts";
import { doctor, started } from "../support/started.ts";

const BATCH = ["ask", "--batch", "-"];
const input = '{"text": "how do I sum a list"}\n'.repeat(2);
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());

async function answersByWords(options, cause) {
  const { code, stdout, stderr } = await cljbot(BATCH, { ...options, input });
  expect([code, jsonLines(stdout).map((it) => it.matches[0].id)]).toEqual([0, ["sum-numbers", "sum-numbers"]]);
  expect(stderr.match(/Searching by words only.*/g)).toEqual([expect.stringMatching(cause)]);
}

test.each([
  ["has other bytes", () => "{}", /does not have the expected hash/],
  ["sends too much", () => Buffer.alloc(2 ** 20), /past the limit/],
  ["lacks the model", () => undefined, /404/],
])("when the hub %s, the bot says so once, keeps nothing, and answers by words", async (_, contentOf, cause) => {
  const env = { CLJBOT_MODEL: "on", CLJBOT_CACHE: folderWith(), HF_ENDPOINT: (await hub(contentOf)).url };
  await answersByWords({ env }, cause);
  expect(filesIn(env.CLJBOT_CACHE)).toEqual([]);
});

test("offline, `doctor` warns, `setup model` fails, and a server says so once and goes on by words", async () => {
  const gone = await hub(() => undefined);
  await gone.stop();
  const env = { CLJBOT_MODEL: "on", HF_ENDPOINT: gone.url };
  expect(await doctor(env)).toMatchObject({
    code: 0,
    warnings: { 0: expect.stringMatching(/words only.*ECONNREFUSED/) },
  });
  expect((await cljbot(["setup", "model"], { env })).code).toBe(1);
  const chat = await standIn("Discord");
  const { health, log, logged } = await started([chat], env);
  await logged("words only");
  expect((await chat.ask("how do I sum a list")).text).toContain("reduce");
  expect(await health()).toMatchObject({ status: 200, search: "words" });
  expect(log().filter(({ msg }) => msg.includes("words only"))).toHaveLength(1);
});

test("a folder without the model is named, and so is a switch that is off", async () => {
  await answersByWords({ env: { CLJBOT_MODEL: folderWith() } }, /has no tokenizer.json/);
  await answersByWords({ env: { CLJBOT_MODEL: folderWith({ "tokenizer.json": "{}" }) } }, /is damaged/);
  await answersByWords({}, /CLJBOT_MODEL is off/);
});

test("`check` notes an answer that has changed since training, and passes", async () => {
  const path = answerPaths(BUILT_IN_FOLDER).find((it) => it.endsWith("reverse-string.md"));
  const text = readFileSync(path, "utf8").replace(/^see:.*\n/m, "");
  const check = (content) => cljbot(["check", folderWith({ "reverse-string.md": content })]);
  expect(await check(`${text}\nOne more sentence.\n`)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("reverse-string.md: note: it has changed since training"),
  });
  expect((await check(text)).stdout).not.toContain("note:");
});

describeModel(() => {
  test("the model is downloaded on first use, and again only when its copy is damaged", async () => {
    const { url, requests } = await hub((name) => readFileSync(join(MODEL, name)));
    const env = { CLJBOT_MODEL: "", CLJBOT_CACHE: folderWith(), HF_ENDPOINT: url };
    const ask = () => cljbot(["ask", "--explain", "total up my numbers"], { env });
    const byMeaning = expect.stringContaining("what the answer was trained to settle");
    expect(await ask()).toMatchObject({
      code: 0,
      stdout: byMeaning,
      stderr: expect.stringMatching(/^Downloading.*\n$/),
    });
    expect(await ask()).toMatchObject({ stdout: byMeaning, stderr: "" });
    expect(requests).toHaveLength(2);
    writeFileSync(
      filesIn(env.CLJBOT_CACHE).find((path) => path.endsWith(".onnx")),
      "torn",
    );
    expect((await ask()).stdout).toEqual(byMeaning);
    expect(requests).toHaveLength(3);
  });

  test("where the runtime is not installed, the bot says so once, and answers by words", async () => {
    const root = folderWith();
    for (const name of ["package.json", "dist"])
      cpSync(join(PACKAGE_ROOT, name), join(root, name), { recursive: true });
    symlinkSync(join(PACKAGE_ROOT, "data"), join(root, "data"));
    mkdirSync(join(root, "node_modules"));
    for (const name of readdirSync(join(PACKAGE_ROOT, "node_modules")).filter((it) => it !== "onnxruntime-node"))
      symlinkSync(join(PACKAGE_ROOT, "node_modules", name), join(root, "node_modules", name));
    await answersByWords({ root, env: { CLJBOT_MODEL: MODEL } }, /did not start.*onnxruntime-node/);
  });

  test("an imported answer is found by its meaning, and its vectors are kept", async () => {
    const env = { CLJBOT_MODEL: MODEL, CLJBOT_CACHE: folderWith() };
    const { json, output } = operator(
      { "faq.csv": csv("When is the meetup?,We gather on the first Friday of each month.") },
      env,
    );
    const best = async () => (await json("ask", "what day do people get together in person")).matches[0].title;
    await output("import", "faq.csv");
    expect(await output("setup", "model")).toContain("ready");
    const kept = () => filesIn(env.CLJBOT_CACHE).map((path) => [path, statSync(path).mtimeMs]);
    const before = kept();
    expect(await best()).toBe("When is the meetup?");
    expect(before).toHaveLength(1);
    expect(kept()).toEqual(before);
  });

  test("`doctor` and /healthz show that it is in use, and a server that is embedding logs that, and stops cleanly", async () => {
    const rows = Array.from({ length: 2000 }, (_, n) => `How do I tune widget ${n}?,${"Turn its dial. ".repeat(30)}`);
    const { cwd, output } = operator({ "faq.csv": csv(...rows) });
    await output("import", "faq.csv");
    const env = { CLJBOT_MODEL: MODEL, CLJBOT_DATABASE: join(cwd, "cljbot.db") };
    expect((await doctor(env)).ok).toContain("searched by meaning");
    const chat = await standIn("Discord");
    const { health, logged, stop } = await started([chat], env);
    expect(await logged("Embedding answers")).toMatchObject({ total: 2000 });
    await until(async () => (await health()).search === "meaning");
    expect((await chat.ask("how do I sum a list")).text).toContain("reduce");
    expect((await stop()).code).toBe(0);
  });
});
