import type { Answer } from "../answers/answer.ts";
import { readAnswerFile } from "./answer-file.ts";
import { detect } from "./detect.ts";
import { isSameTitle, secondId } from "./ids.ts";
import { type Input, textOf, UnknownFormat } from "./input.ts";
import type { ImportItem } from "./item.ts";
import { readJson } from "./json.ts";
import { MAX_PAGE_LENGTH, pastLimit } from "./limits.ts";
import { countHeadings, FRONT_MATTER, readMarkdownFaq } from "./markdown-faq.ts";
import type { SourceOptions } from "./options.ts";
import { RELATED } from "./pages/split.ts";
import { isScrapedPage, readScrapedPage } from "./scraped-page.ts";
import { readDump, tableBeside } from "./stack-exchange/dump.ts";
import { readTable } from "./table.ts";

const KNOWN = "scraped pages, Stack Exchange data, the ClojureDocs export, answer files, Markdown, CSV, TSV and JSON";

/** Whether the text is a documentation site's FAQ page, which has front matter but none of an answer file's fields. */
function isFaqPage(text: string): boolean {
  const frontMatter = FRONT_MATTER.exec(text)?.[0] ?? "";
  return !/^(?:asks|symbols|errors|see|source):|^title:.*\?/im.test(frontMatter) && countHeadings(text).questions > 1;
}

/**
 * Whether the text is Markdown. A `# ` line is not proof, as a scraped page can have one in a shell or Python sample.
 */
function isMarkdown(text: string, input: Input): boolean {
  const { all, questions } = countHeadings(text);
  if (all === 0) return false;
  if (/^\s*#{1,6} /.test(text) || /\.(?:md|markdown)$/i.test(input.label)) return true;
  return !RELATED.test(text) && (questions > 0 || /^(?:```|## )/m.test(text));
}

async function* readFile(input: Input, options: SourceOptions): AsyncGenerator<ImportItem> {
  const format = await detect(input);
  if (format.kind === "dump") return yield* readDump(input, options);
  if (format.kind === "dump-table") {
    if (!(await tableBeside(input, "posts")))
      throw new UnknownFormat(input, "a dump's answers are in its Posts.xml; import that");
    return options.onNotice?.(`${input.name} holds no answers itself: they come from the Posts.xml beside it.`);
  }
  const text = await textOf(input);
  if (format.kind === "json") return yield* readJson(text, input, options);
  if (format.kind === "table") return yield* readTable(text, format.header, input, options);
  if (format.kind === "front-matter" && !isFaqPage(text)) return yield readAnswerFile(text, input);
  if (format.kind === "front-matter" || isMarkdown(text, input)) return yield* readMarkdownFaq(text, input);
  if (text.length > MAX_PAGE_LENGTH)
    throw new UnknownFormat(input, pastLimit("this plain text", MAX_PAGE_LENGTH, "characters"));
  if (!isScrapedPage(text)) throw new UnknownFormat(input, `this is not a known format; those are ${KNOWN}`);
  yield* readScrapedPage(text, input);
}

async function* readAll(inputs: Input[], options: SourceOptions, isFolder: boolean): AsyncGenerator<ImportItem> {
  const total = inputs.reduce((sum, input) => sum + input.size, 0);
  const unknown: UnknownFormat[] = [];
  let done = 0;
  for (const input of inputs) {
    try {
      yield* readFile({ ...input, onRead: (bytes) => options.onProgress?.(done + bytes, total) }, options);
    } catch (error) {
      if (!isFolder || !(error instanceof UnknownFormat) || unknown.push(error) === inputs.length) throw error;
      yield { where: input.name, reason: error.reason };
    }
    done += input.size;
    options.onProgress?.(done, total);
  }
}

/**
 * Yields the answers in one source's files. When two questions have the same id, as two `index.md` files do, the second
 * gets a new id.
 */
export async function* readFiles(
  inputs: Input[],
  options: SourceOptions,
  isFolder = false,
): AsyncGenerator<ImportItem> {
  const claims = new Map<string, Answer>();
  let isEmpty = true;
  for await (const item of readAll(inputs, options, isFolder)) {
    isEmpty = false;
    if ("answer" in item) {
      const first = claims.get(item.answer.id);
      if (!first) claims.set(item.answer.id, item.answer);
      else if (!isSameTitle(first, item.answer)) item.answer.id = secondId(item.answer);
    }
    yield item;
  }
  if (isEmpty && options.tag) options.onNotice?.(`No question has the tag "${options.tag}".`);
}
