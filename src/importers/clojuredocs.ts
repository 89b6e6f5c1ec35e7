import { z } from "zod";
import { escapeLine } from "../markdown/escape.ts";
import { fence } from "../markdown/fences.ts";
import { idFrom } from "./ids.ts";
import { found, type ImportItem } from "./item.ts";

export const CLOJUREDOCS_EXPORT = "https://clojuredocs.org/clojuredocs-export.json";

const SITE = "https://clojuredocs.org";

/** Users' notes on ClojureDocs have no licence, so they are not imported. */
const LICENCE = "docstring EPL-1.0, examples CC0";

const NAMED = z.object({ ns: z.string().min(1), name: z.string().min(1) });

const VAR = NAMED.extend({
  doc: z.string().nullish(),
  href: z.string().nullish(),
  arglists: z.array(z.string()).nullish(),
  examples: z.array(z.object({ body: z.string().nullish() })).nullish(),
  "see-alsos": z.array(z.object({ "to-var": NAMED.nullish() })).nullish(),
});

function fullName({ ns, name }: z.infer<typeof NAMED>): string {
  return `${ns}/${name}`;
}

function idOf(name: string): string {
  return idFrom(`doc ${name.replace(/^clojure\.(?:core\/)?/, "")}`, name);
}

function tidy(text: string | null | undefined): string {
  return (text ?? "")
    .replace(/\r\n?/g, "\n")
    .replace(/^\s*\n/, "")
    .trimEnd();
}

/** One var of the ClojureDocs export. */
export function clojureDocsVar(record: unknown, where: string): ImportItem {
  const parsed = VAR.safeParse(record);
  if (!parsed.success)
    return { where, reason: `its \`${parsed.error.issues[0]?.path.join(".")}\` is missing or malformed` };
  const entry = parsed.data;
  const name = fullName(entry);
  const doc = tidy(entry.doc);
  const parameters = entry.arglists ?? [];
  const examples = (entry.examples ?? []).map((example) => tidy(example.body)).filter(Boolean);
  const seeAlso = [
    ...new Set((entry["see-alsos"] ?? []).flatMap((see) => (see["to-var"] ? fullName(see["to-var"]) : []))),
  ];

  const calls = parameters.map((list) => `\`(${`${entry.name} ${list}`.trim()})\``);
  const prose = doc.split("\n").map((line) => escapeLine(line.trim()));
  const parts = [
    prose.join("\n") || `\`${name}\` has no docstring.`,
    calls.join(" "),
    ...examples.map((code) => fence(code, "clojure")),
  ];
  return found(where, {
    id: idOf(name),
    title: `\`${name}\``,
    body: parts.filter(Boolean).join("\n\n"),
    symbols: [entry.ns === "clojure.core" ? entry.name : name],
    see: seeAlso.map(idOf),
    source: "ClojureDocs",
    credit: {
      author: "ClojureDocs contributors",
      url: SITE + encodeURI(entry.href?.startsWith("/") ? entry.href : `/${name}`).replaceAll("?", "_q"),
      licence: LICENCE,
    },
    doc: { name, arglists: parameters.map((list) => `[${list}]`), doc: doc || null, examples, seeAlso },
  });
}
