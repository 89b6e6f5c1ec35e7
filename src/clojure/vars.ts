import { readFileSync } from "node:fs";
import { join } from "node:path";
import MiniSearch from "minisearch";
import { PACKAGE_ROOT } from "../files/package-root.ts";
import { splitSymbol } from "./symbols.ts";

export interface Var {
  /** Such as `clojure.string/join`. A special form counts as part of `clojure.core`, as on ClojureDocs. */
  fullName: string;
  namespace: string;
  name: string;
  kind: "var" | "macro" | "special form";
  /** The parameter lists as Clojure prints them, such as `[separator coll]`. */
  arglists: string[];
  /** The Clojure release that added the var, if its metadata says. */
  added?: string;
  deprecated?: true;
}

export const VARS_FILE: string = join(PACKAGE_ROOT, "data", "vars.json");

/** No var's full name is longer, and fuzzy matching grows costly with length. */
export const MAX_NAME_LENGTH = 80;
const MAX_SUGGESTIONS = 5;
/** As many choices as Discord's autocomplete takes. */
const MAX_COMPLETIONS = 25;
/** Only names longer than this get suggestions with two typos, because too little of a shorter name would be left. */
const TWO_SLIPS_LENGTH = 4;

let vars: Var[] | undefined;
let spellings: MiniSearch | undefined;

/** Returns all known vars: special forms, then clojure.core, then the other namespaces, the most used first. */
export function allVars(): Var[] {
  vars ??= (JSON.parse(readFileSync(VARS_FILE, "utf8")) as Omit<Var, "fullName">[]).map((facts) => ({
    fullName: `${facts.namespace}/${facts.name}`,
    ...facts,
  }));
  return vars;
}

/** Whether a written prefix can mean the namespace: in full, by its last parts, or as the ambiguous `s`. */
function canMean(prefix: string | undefined, namespace: string): boolean {
  if (prefix === "s") return namespace === "clojure.string" || namespace === "clojure.spec.alpha";
  if (prefix === undefined) return true;
  const written = `.${prefix.replace(/^cljs\./, "clojure.")}`;
  return `.${namespace}`.endsWith(written) || `.${namespace}`.endsWith(`${written}.alpha`);
}

/** Returns the var that `join`, `str/join` or `clojure.string/join` names. A bare name means the most used such var. */
export function lookUp(symbol: string): Var | undefined {
  const { namespace, name } = splitSymbol(symbol.trim().replace(/^#?'(?=.)/, ""));
  return allVars().find((candidate) => candidate.name === name && canMean(namespace, candidate.namespace));
}

function spellingIndex(): MiniSearch {
  if (!spellings) {
    spellings = new MiniSearch({ fields: ["name"], tokenize: (name) => [name] });
    spellings.addAll(allVars().map(({ name }, id) => ({ id, name })));
  }
  return spellings;
}

/** The vars that an unknown name may have been meant for, the likeliest first. */
export function nearVars(symbol: string): Var[] {
  const { namespace, name } = splitSymbol(symbol.trim());
  if (name === "" || name.length > MAX_NAME_LENGTH) return [];
  const letters = (text: string): string => [...text.toLowerCase()].sort().join("");
  // Swapping two letters is a single typo but counts as two edits, so names with the same letters rank first below.
  const within = (fuzzy: number): Var[] =>
    spellingIndex()
      .search(name, { fuzzy })
      .sort((a, b) => a.id - b.id)
      .flatMap(({ id }) => allVars()[id] ?? []);
  const twoEdits = within(2);
  const near = new Set([
    ...twoEdits.filter((candidate) => candidate.name === name),
    ...twoEdits.filter((candidate) => letters(candidate.name) === letters(name)),
    ...within(1),
    ...(name.length > TWO_SLIPS_LENGTH ? twoEdits : []),
    ...completeVar(name),
  ]);
  const elsewhere = (candidate: Var): number => Number(!canMean(namespace, candidate.namespace));
  return [...near].sort((a, b) => elsewhere(a) - elsewhere(b)).slice(0, MAX_SUGGESTIONS);
}

/** The vars that a half-typed name may become: the name itself, then by namespace, the shortest first. */
export function completeVar(typed: string): Var[] {
  const start = typed.trim();
  // The underscore makes `str/` split as a namespace and an empty name.
  const { namespace, name } = splitSymbol(`${start}_`);
  const prefix = name.slice(0, -1);
  const matches = allVars().filter(
    (candidate) =>
      (candidate.name.startsWith(prefix) && canMean(namespace, candidate.namespace)) ||
      (start.includes(".") && candidate.fullName.startsWith(start)),
  );
  const namespaces = [...new Set(matches.map((match) => match.namespace))];
  const rank = (match: Var): number => (match.name === prefix ? -1 : namespaces.indexOf(match.namespace));
  return matches.sort((a, b) => rank(a) - rank(b) || a.name.length - b.name.length).slice(0, MAX_COMPLETIONS);
}

/**
 * Returns a var's ClojureDocs URL. The site uses its own escapes for characters that would end or change a URL's path.
 */
export function clojureDocsUrl({ namespace, name }: Pick<Var, "namespace" | "name">): string {
  const munged = /^\.\.?$/.test(name) ? `_${name}` : name.replaceAll("/", "_fs").replaceAll("?", "_q");
  return `https://clojuredocs.org/${namespace}/${encodeURI(munged)}`;
}
