import { voiceOf } from "./cues.ts";
import { type PagePiece, piecesIn } from "./lines.ts";
import { splitPosts, splitThreads, type ThreadPosts } from "./segment.ts";

export interface PageThread extends ThreadPosts {
  /** The line on which the thread starts. */
  line: number;
  /** Absent when the page gives none. */
  title?: string;
  /** True when nothing on the page marks where the thread starts or ends. */
  guessed: boolean;
}

/** A run of consecutive non-blank lines. */
interface PageBlock {
  line: number;
  lines: string[];
}

/** Stack Overflow's own limit is 150, to which pages add a tag or "[duplicate]". */
const MAX_HEADING_LENGTH = 200;

/** The line between a page's own thread and those that it lists after it. */
export const RELATED = /^[ \t]*Related(?: [Qq]uestions)?[ \t]*$/m;

function blocksIn(lines: string[], firstLine: number): PageBlock[] {
  const blocks: PageBlock[] = [];
  for (const [index, text] of lines.entries()) {
    if (text.trim() === "") continue;
    if (!lines[index - 1]?.trim()) blocks.push({ line: firstLine + index, lines: [] });
    blocks.at(-1)?.lines.push(text);
  }
  return blocks;
}

function standsAlone(block: PageBlock | undefined): boolean {
  const [text = "", ...more] = block?.lines ?? [];
  return more.length === 0 && text.length <= MAX_HEADING_LENGTH && /\p{L}/u.test(text);
}

function readsAsTitle(text: string): boolean {
  return text.length <= MAX_HEADING_LENGTH && !/[.:,]$/.test(text.trim()) && piecesIn([text], 1)[0]?.kind === "prose";
}

function piecesOf(blocks: PageBlock[]): PagePiece[] {
  const [first] = blocks;
  if (!first) return [];
  // The blank lines between blocks are restored, because a Clojure form can contain blank lines.
  const lines: string[] = [];
  for (const block of blocks) {
    while (lines.length < block.line - first.line) lines.push("");
    for (const text of block.lines) lines.push(text);
  }
  return piecesIn(lines, first.line);
}

function untitled(pieces: PagePiece[], guessed: boolean): PageThread {
  return { line: pieces[0]?.line ?? 1, guessed, ...splitPosts(pieces) };
}

function titled(heading: PageBlock, pieces: PagePiece[], guessed: boolean): PageThread {
  return { ...untitled(pieces, guessed), line: heading.line, title: heading.lines.join("").trim() };
}

function ownThread(blocks: PageBlock[], isForum: boolean): PageThread[] {
  const [first, second, ...rest] = blocks;
  if (!first) return [];
  const hasHeading = second !== undefined && standsAlone(first) && !/:\s*$/.test(first.lines[0] ?? "");
  if (hasHeading && isForum) {
    // On such a page a blank line marks the end of the question, unless a blank line follows every paragraph.
    const isMarked = rest.length > 0 && (second.lines.length > 1 || rest.some((block) => block.lines.length > 1));
    const thread = titled(first, piecesOf([second, ...rest]), false);
    const posts = isMarked ? { question: piecesOf([second]), answers: piecesOf(rest) } : {};
    // The page's title ends with the tag that it is filed under.
    return [{ ...thread, ...posts, title: thread.title?.replace(/ - [a-z][a-z\d.+#-]*$/, "") }];
  }
  const [title = "", ...lines] = first.lines;
  const body = piecesOf([{ line: first.line + 1, lines }, ...blocks.slice(1)]);
  if (isForum || body.length === 0 || !(hasHeading || readsAsTitle(title))) return [untitled(piecesOf(blocks), false)];
  // A page that lists no other threads is treated as an article, unless its text asks a question.
  const posts = splitPosts(body);
  const isAsked = posts.question.some((piece) => voiceOf(piece).asks > 1 && piece.text.includes("?"));
  return [
    { line: first.line, title: title.trim(), guessed: false, ...(isAsked ? posts : { question: [], answers: body }) },
  ];
}

function relatedThreads(blocks: PageBlock[]): PageThread[] {
  const alternates = blocks.length % 2 === 0 && blocks.every((block, index) => index % 2 === 1 || standsAlone(block));
  const groups: { heading: PageBlock; body: PageBlock[] }[] = [];
  for (const [index, block] of blocks.entries()) {
    const last = groups.at(-1);
    const canHead = standsAlone(block) && index + 1 < blocks.length && last?.body.length !== 0;
    if (canHead && (alternates || readsAsTitle(block.lines[0] ?? ""))) groups.push({ heading: block, body: [] });
    else if (last) last.body.push(block);
    else return splitThreads(piecesOf(blocks)).map((pieces) => untitled(pieces, true));
  }
  // Where blank lines also fall inside threads, a short paragraph can pass for a title.
  return groups.map(({ heading, body }) => titled(heading, piecesOf(body), !alternates));
}

/** Splits a scraped page into its threads. Every line but the "Related" one lands in exactly one of them. */
export function splitPage(text: string): PageThread[] {
  const lines = text.split("\n");
  const apart = lines.findIndex((line, at) => RELATED.test(line) && !lines[at - 1]?.trim() && !lines[at + 1]?.trim());
  const related = apart === -1 ? lines.findIndex((line) => RELATED.test(line)) : apart;
  if (related === -1) return ownThread(blocksIn(lines, 1), false);
  return [
    ...ownThread(blocksIn(lines.slice(0, related), 1), true),
    ...relatedThreads(blocksIn(lines.slice(related + 1), related + 2)),
  ];
}
