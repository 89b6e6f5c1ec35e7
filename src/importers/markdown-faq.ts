import { errorAt } from "../errors.ts";
import { sourceLabel } from "./faq-record.ts";
import { idOfTitle } from "./ids.ts";
import type { Input } from "./input.ts";
import { found, type ImportItem } from "./item.ts";

export const FRONT_MATTER = /^\s*---[ \t]*\n(?:[^\n]*\n)*?---[ \t]*(?:\n|$)/;

const QUESTION = /[?？؟][*_`"”)]*$|^(?:how (?:do|can|to)|what (?:is|are|does)|why (?:do|does|is))\b/i;

/** A heading and its content. Lines are counted from 0, and `end` is the first line after the section. */
interface Section {
  title: string;
  depth: number;
  line: number;
  start: number;
  end: number;
  parts: Section[];
}

function titleOf(heading: string): string {
  return heading
    .replace(/\s+/g, " ")
    .replace(/ #+ ?$| ?\{#[\w-]+\} ?$|<a (?:name|id)=[^<>]*>(?:<\/a>)?/g, "")
    .trim()
    .replace(/^\*\*(.+)\*\*$/, "$1")
    .replace(/^(?:Q\d*[:.]|\d+[.)]) /, "")
    .replace(/(`[^`]*`)|\\([!-/:-@[-`{-~])/g, "$1$2");
}

/**
 * Finds the headings line by line, because a Markdown parser gives no line numbers and does not report a code fence
 * that truncation left open.
 */
function outline(text: string): { headings: Section[]; lines: string[]; openFence?: number } {
  const lines = text.split("\n");
  const headings: Section[] = [];
  const first = (FRONT_MATTER.exec(text)?.[0].trimEnd().split("\n") ?? []).length;
  let fence: { marks: string; line: number } | undefined;
  const add = (title: string, depth: number, line: number, start: number): void => {
    headings.push({ title: titleOf(title), depth, line, start, end: lines.length, parts: [] });
  };
  for (let index = first; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const [, marks, info = ""] = /^ *(?:[-*+] +|\d+[.)] +)?(`{3,}|~{3,})(.*)$/.exec(line) ?? [];
    const [, hashes, title = ""] = /^ {0,3}(#{1,6})[ \t\u00A0](.*)$/.exec(line) ?? [];
    const underline = /^(?:={2,}|-{2,})[ \t]*$/.exec(lines[index + 1] ?? "")?.[0];
    if (fence) {
      if (marks?.startsWith(fence.marks) && info.trim() === "") fence = undefined;
    } else if (marks) {
      if (!info.includes("`")) fence = { marks, line: index };
    } else if (hashes) {
      add(title, hashes.length, index, index + 1);
    } else if (underline && /^(?![-*+] )[^\s>]/.test(line) && (index === first || !lines[index - 1]?.trim())) {
      add(line, underline.startsWith("=") ? 1 : 2, index, index + 2);
    }
  }
  return { headings, lines, openFence: fence?.line };
}

export function countHeadings(text: string): { all: number; questions: number } {
  const { headings } = outline(text);
  return { all: headings.length, questions: headings.filter(({ title }) => QUESTION.test(title)).length };
}

function nest(headings: Section[]): Section[] {
  const top: Section[] = [];
  const open: Section[] = [];
  for (const heading of headings) {
    while ((open.at(-1)?.depth ?? 0) >= heading.depth) Object.assign(open.pop() ?? {}, { end: heading.line });
    (open.at(-1)?.parts ?? top).push(heading);
    open.push(heading);
  }
  return top;
}

function holdsQuestions({ parts }: Section): boolean {
  return parts.some((part) => QUESTION.test(part.title) || holdsQuestions(part));
}

/**
 * Reads a page that has a heading for each question. The page's title and the headings that group questions are
 * skipped.
 */
export function* readMarkdownFaq(text: string, input: Input): Generator<ImportItem> {
  const { headings, lines, openFence } = outline(text);
  if (openFence !== undefined) {
    throw errorAt(input.name, openFence + 1, "this code block is never closed; is the file cut short?");
  }
  const between = (start: number, end: number): string =>
    lines
      .slice(start, end)
      .join("\n")
      .replace(/^\s*\n/, "")
      .trimEnd();
  const top = nest(headings);

  function* answersIn(section: Section): Generator<ImportItem> {
    const { title, parts, start, end, line } = section;
    const isPageTitle = top.length === 1 && section === top[0];
    const isGroup = QUESTION.test(title)
      ? isPageTitle && section.depth === 1 && holdsQuestions(section)
      : isPageTitle || holdsQuestions(section) || between(start, parts[0]?.line ?? end) === "";
    if (isGroup && parts.length > 0) {
      for (const part of parts) yield* answersIn(part);
      return;
    }
    // A horizontal rule between two questions is not part of either answer.
    const body = between(start, end).replace(/\n\n(?:-{3,}|\*{3,})$/, "");
    yield found(`${input.name}:${line + 1}`, {
      id: idOfTitle(title),
      title,
      body,
      source: sourceLabel(undefined, input),
    });
  }
  for (const section of top) yield* answersIn(section);
}
