import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../src/files/package-root.ts";

/** Each imports only from those after it. A folder includes its subfolders. */
const LAYERS = [
  "bin",
  "src/cli",
  "src/app",
  "commands",
  "src/features",
  "src/adapters",
  "src/core",
  "src/library",
  "src/importers",
  "src/search",
  "src/store",
  "src/sandbox",
  "src/answers",
  "src/clojure",
  "src/markdown",
  "src/files",
  "src/text",
  "src/async",
  "src/errors.ts",
];
const CLIENTS = { "discord.js": "src/adapters/discord/", "@slack/": "src/adapters/slack/" };

const rankOf = (path) => LAYERS.findIndex((layer) => `${path}/`.startsWith(`${layer}/`));

/** Every import, be it of types, for its effect or dynamic, with a relative one as a path from the root. */
function importsIn(sources) {
  return Object.entries(sources).flatMap(([from, text]) =>
    Array.from(text.matchAll(/(?<![\w".])(?:from |import |import\(\s*)"([^"\s]+)"/g), ([, name]) => {
      const isLocal = name.startsWith(".");
      return { from, to: isLocal ? posix.join(posix.dirname(from), name) : name, isLocal };
    }),
  );
}

/** The folders side by side that hold the two files, where their paths part. */
function siblings({ from, to }) {
  const paths = [from, to].map((path) => path.split("/").slice(0, -1));
  const at = paths[0].findIndex((name, n) => name !== paths[1][n]);
  return at >= 0 && at < paths[1].length ? [paths.map((path) => path.slice(0, at + 1).join("/"))] : [];
}

function inCircles(edges) {
  const targets = new Map();
  for (const [from, to] of edges) targets.set(from, [...(targets.get(from) ?? []), to]);
  return [...targets.keys()].filter((start) => {
    const reached = new Set(targets.get(start));
    for (const path of reached) for (const next of targets.get(path) ?? []) reached.add(next);
    return reached.has(start);
  });
}

function faultsIn(sources) {
  const imports = importsIn(sources);
  const local = imports.filter((it) => it.isLocal);
  const isForbidden = ({ from, to, isLocal }) =>
    isLocal
      ? rankOf(to) < rankOf(from)
      : Object.entries(CLIENTS).some(([name, home]) => to.startsWith(name) && !from.startsWith(home));
  return [
    ...Object.keys(sources).flatMap((path) => (rankOf(path) < 0 ? `${path} is in no layer` : [])),
    ...imports.filter(isForbidden).map(({ from, to }) => `${from} must not import ${to}`),
    ...inCircles(local.flatMap(siblings)).map((folder) => `${folder} is in a circle`),
    ...inCircles(local.map(({ from, to }) => [from, to])).map((file) => `${file} is in a circle`),
  ];
}

test("imports point down the layers, and no files or folders import in a circle, types included", () => {
  const paths = ["bin", "commands", "src"].flatMap((top) =>
    readdirSync(join(PACKAGE_ROOT, top), { recursive: true })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => posix.join(top, ...name.split(sep))),
  );
  const sources = Object.fromEntries(paths.map((path) => [path, readFileSync(join(PACKAGE_ROOT, path), "utf8")]));
  expect(importsIn(sources).length).toBeGreaterThan(paths.length);
  expect(faultsIn(sources)).toEqual([]);
});

test.each([
  [{ "src/store/a.ts": 'import type { B } from "../core/b.ts";' }, ["src/store/a.ts must not import src/core/b.ts"]],
  [{ "src/core/a.ts": 'await import("../../commands/b.ts");' }, ["src/core/a.ts must not import commands/b.ts"]],
  [{ "src/core/a.ts": 'import "../../test/b.ts";' }, ["src/core/a.ts must not import test/b.ts"]],
  [{ "src/cli/a.ts": 'export { App } from "@slack/bolt";' }, ["src/cli/a.ts must not import @slack/bolt"]],
  [
    { "src/core/a.ts": 'import type { B } from "./b.ts";', "src/core/b.ts": 'import { type A } from "./a.ts";' },
    ["src/core/a.ts is in a circle", "src/core/b.ts is in a circle"],
  ],
  [{ "src/new/a.ts": "" }, ["src/new/a.ts is in no layer"]],
  [
    {
      "commands/a/one.ts": 'import "../b/deep/one.ts";',
      "commands/b/two.ts": 'import "../c/one.ts";',
      "commands/c/two.ts": 'import "../a/two.ts";',
    },
    ["a", "b", "c"].map((name) => `commands/${name} is in a circle`),
  ],
])("the check finds the fault in %j", (sources, faults) => {
  expect(faultsIn(sources)).toEqual(faults);
});
