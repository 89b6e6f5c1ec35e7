import { extname } from "node:path";
import { lineAt } from "../text/lines.ts";
import { bytesOf, type Input, piecesOf, UnknownFormat } from "./input.ts";
import { countHeadings, FRONT_MATTER } from "./markdown-faq.ts";
import { RELATED } from "./pages/split.ts";
import { findHeader, type Header } from "./rows.ts";

export type Format =
  { kind: "dump" | "dump-table" | "json" | "front-matter" | "plain" } | { kind: "table"; header: Header };

const WORKBOOK = "this is a workbook; save the sheet as CSV and import that";
const ARCHIVE = "this is an archive; unpack it and import what is inside";

/** Tests for binary formats, each with its error message. They run on a file's first bytes, read as Latin-1. */
const BINARY: [(start: string) => boolean, string][] = [
  [(start) => start.startsWith("PK\x03\x04") && /xl\/|opendocument\.spreadsheet/.test(start), WORKBOOK],
  [(start) => start.startsWith("PK\x03\x04"), "this is a zip file: unpack it, or if it is a workbook, save it as CSV"],
  [(start) => start.startsWith("\xD0\xCF\x11\xE0"), WORKBOOK],
  [(start) => ["\x1F\x8B", "7z\xBC\xAF", "BZh9"].some((magic) => start.startsWith(magic)), ARCHIVE],
  [(start) => start.startsWith("%PDF-"), "this is a PDF; save its text as Markdown or CSV"],
];

/**
 * Returns the index of the first zero byte, or -1 if there is none or the text is UTF-16. UTF-16 starts with a
 * byte-order mark or has a zero among its first two bytes.
 */
function strayZeroIn(start: string): number {
  return /^(?:\xFF\xFE|\xFE\xFF|[^\0]\0[^\0]|\0[^\0]\0)/.test(start) ? -1 : start.indexOf("\0");
}

const DUMP_TABLES = /^(?:postlinks|users|comments|votes|badges|tags|posthistory)$/;

/** Clojure data starts with the same brackets, but has no colon straight after a string. */
const JSON_START = /^(?:\/\/[^\n]*\n\s*)*(?:\[\s*)*\{\s*"[^"\n]*"\s*:(?![a-z-]+[\s}])|^\[{20}/;

async function first<Value>(values: AsyncIterable<Value>): Promise<Value | undefined> {
  for await (const value of values) return value;
  return undefined;
}

/**
 * Returns the name of an XML or HTML document's root element. Markdown can start with a tag too, so a declaration or a
 * known root is required.
 */
function rootOf(start: string): string | undefined {
  if (!start.startsWith("<")) return undefined;
  const root = /<([a-z][\w:.-]*)/i.exec(start.replace(/<!--[\s\S]*?(?:-->|$)/g, ""))?.[1]?.toLowerCase() ?? "";
  return /^<(?:\?xml|!doctype)/i.test(start) || /^(?:posts|html)$/.test(root) || DUMP_TABLES.test(root)
    ? root
    : undefined;
}

/** Detects a file's format from its first bytes. The extension only picks the error when the content fits no format. */
export async function detect(file: Input): Promise<Format> {
  const input = { ...file, onRead: undefined };
  const bytes = (await first(bytesOf(input)))?.toString("latin1") ?? "";
  const binary = BINARY.find(([matches]) => matches(bytes));
  if (binary) throw new UnknownFormat(input, binary[1]);
  const zero = strayZeroIn(bytes);
  if (zero !== -1) throw new UnknownFormat(input, "this is not text: it has zero bytes in it", lineAt(bytes, zero));
  const text = (await first(piecesOf(input))) ?? "";
  const start = text.trimStart();
  if (start === "") throw new UnknownFormat(input, "the file is empty");

  if (/^```(?:[ct]sv|jsonl?|ndjson|xml)?[ \t]*\n/.test(start) && !/\.(?:md|markdown|txt)$/i.test(input.label)) {
    throw new UnknownFormat(input, "the content is inside a Markdown code block; remove the two lines of ```");
  }

  const root = rootOf(start);
  if (root === "posts") return { kind: "dump" };
  if (root === "workbook") throw new UnknownFormat(input, WORKBOOK);
  if (root === "html")
    throw new UnknownFormat(input, "this is a web page; import its Markdown source, or save its text");
  if (root !== undefined) {
    if (DUMP_TABLES.test(root)) return { kind: "dump-table" };
    throw new UnknownFormat(input, `this XML holds <${root}>, not the <posts> of a Stack Exchange dump`);
  }
  if (JSON_START.test(start) && !RELATED.test(text)) return { kind: "json" };
  if (FRONT_MATTER.test(text) || /^---[ \t]*\n\w+:/.test(start)) return { kind: "front-matter" };
  const header = findHeader(text);
  const above = text.split("\n", header?.line ?? 0).join("\n");
  if (header && countHeadings(above).questions === 0 && !above.includes("```")) return { kind: "table", header };

  const ending = extname(input.label).toLowerCase();
  if (/^\.(?:jsonl?|ndjson)$/.test(ending) && /^[[{]/.test(start)) return { kind: "json" };
  if (/^\.[ct]sv$/.test(ending) && !RELATED.test(text) && !start.startsWith("# ")) {
    throw new UnknownFormat(input, "no row names a `question` (or `title`) column and an `answer` (or `body`) column");
  }
  return { kind: "plain" };
}
