import { type Answer, BUILT_IN } from "../../src/answers/answer.ts";
import { DESCRIPTIONS } from "../../src/clojure/descriptions.ts";
import { SPECIAL_FORMS } from "../../src/clojure/special-forms.ts";
import { clojureDocsUrl, lookUp, type Var } from "../../src/clojure/vars.ts";
import type { Context } from "../../src/core/context.ts";
import { parseMarkdown, plainText, titleSpans } from "../../src/markdown/document.ts";
import { answersUsing, placeIn, type Subject, shownAnswers } from "./uses.ts";

const MAX_ANSWERS = 4;
const READER_GUIDE = "https://clojure.org/guides/weird_characters";
/** Starts with a character that the reader acts on, or has no letter at all. */
const READER_SYMBOL = /^[#^'`~@%\\:;]|^[^\p{L}\d]+$/u;

/** All that is known of a var, a special form or a reader symbol. */
export interface DocEntry extends Pick<Var, "arglists" | "added" | "deprecated"> {
  /** The name, with its namespace if there is one. */
  name: string;
  kind: Var["kind"] | "reader syntax";
  doc: string | null;
  /** The source of the text in `doc`. */
  docSource: "ClojureDocs" | "ClojureScript" | "cljbot" | null;
  url: string;
  /** The entry's page in the ClojureDocs import. */
  page?: Answer;
  answers: Answer[];
}

type Words = Pick<DocEntry, "doc" | "docSource">;

export function subjectOf(known: Var): Subject {
  return { name: known.name, isWrittenAs: (symbol) => lookUp(symbol) === known };
}

/** A special form belongs to no namespace. */
export function nameOf({ kind, name, fullName }: Var): string {
  return kind === "special form" ? name : fullName;
}

function openingOf({ body }: Answer): string {
  const [block] = parseMarkdown(body);
  return block?.kind === "paragraph" ? plainText(block.spans) : "";
}

function ours(doc: string | undefined): Words {
  return doc ? { doc, docSource: "cljbot" } : { doc: null, docSource: null };
}

/**
 * Returns the first opening paragraph of a built-in answer that starts with the name. Other openings reply to a
 * question that is not shown, so they do not work as descriptions.
 */
function description({ name }: Subject, answers: Answer[]): string | undefined {
  return answers
    .filter(({ source }) => source === BUILT_IN)
    .map(openingOf)
    .find((opening) => opening.startsWith(`${name} `));
}

function importedWords(page: Answer | undefined): Words | undefined {
  const doc = page?.doc?.doc;
  // Lines after the first are indented as they were in the source.
  return doc ? { doc: doc.replace(/\n {1,3}/g, "\n"), docSource: "ClojureDocs" } : undefined;
}

async function builtInWords({ kind, name, fullName }: Var, { evaluator }: Context): Promise<Words | undefined> {
  const own = kind === "special form" ? SPECIAL_FORMS.get(name) : DESCRIPTIONS.get(fullName);
  if (own) return ours(own);
  const doc = await evaluator.docstring(fullName);
  return doc ? { doc, docSource: "ClojureScript" } : undefined;
}

async function varEntry(known: Var, all: Answer[], context: Context): Promise<DocEntry> {
  const { kind, arglists, added, deprecated, fullName } = known;
  const page = all.find(({ doc }) => doc?.name === fullName);
  const subject = subjectOf(known);
  const answers = answersUsing(
    subject,
    all.filter(({ doc }) => !doc),
    MAX_ANSWERS,
  );
  const words = importedWords(page) ?? (await builtInWords(known, context)) ?? ours(description(subject, answers));
  return {
    name: nameOf(known),
    kind,
    arglists,
    added,
    deprecated,
    ...words,
    url: clojureDocsUrl(known),
    page,
    answers,
  };
}

function readerEntry(symbol: string, all: Answer[]): DocEntry | undefined {
  if (!READER_SYMBOL.test(symbol)) return undefined;
  const subject: Subject = { name: symbol, isWrittenAs: (written) => written === symbol };
  const about = all.filter((answer) => !answer.doc && placeIn(answer, subject) >= 0);
  const answers = answersUsing(subject, about, MAX_ANSWERS);
  if (!answers[0]) return undefined;
  const [opening, question] = [openingOf(answers[0]), plainText(titleSpans(answers[0].title))];
  const words = ours(opening.startsWith(symbol.charAt(0)) ? opening : `${question}\n\n${opening}`);
  return { name: symbol, kind: "reader syntax", arglists: [], ...words, url: READER_GUIDE, answers };
}

/** ClojureDocs also covers libraries, such as core.logic, that are not in our table of vars. */
function libraryEntry(symbol: string, all: Answer[]): DocEntry | undefined {
  const page = all.find(({ doc }) => doc && [`/${symbol}`, `.${symbol}`].some((end) => `.${doc.name}`.endsWith(end)));
  if (!page?.doc) return undefined;
  const { name, arglists } = page.doc;
  const words = importedWords(page) ?? { doc: null, docSource: null };
  return { name, kind: "var", arglists, ...words, url: page.credit?.url ?? "", page, answers: [] };
}

/** Returns the entry for the first of `readings` (the ways to interpret the typed text) that is a known name. */
export async function entryFor(readings: string[], context: Context): Promise<DocEntry | undefined> {
  const all = shownAnswers(context.library);
  for (const symbol of readings) {
    const known = lookUp(symbol);
    // A lone `&` is the one in a parameter list, and not spec's.
    const isSyntax = !known || (symbol.length === 1 && known.namespace !== "clojure.core");
    const syntax = isSyntax ? readerEntry(symbol, all) : undefined;
    const entry = syntax ?? (known ? await varEntry(known, all, context) : libraryEntry(symbol, all));
    if (entry) return entry;
  }
  return undefined;
}
