import { head } from "../text/shorten.ts";
import { type Block, plainText, type Span } from "./document.ts";

/** Whether blocks fit one message once a platform has escaped and rendered them. */
export type Fits = (blocks: Block[]) => boolean;

function textOf(block: Block): string {
  return block.kind === "code" ? block.text : plainText(block.spans);
}

function slice(block: Block, from: number, to: number): Block {
  if (block.kind === "code") return { ...block, text: block.text.slice(from, to) };
  const spans: Span[] = [];
  let start = 0;
  for (const span of block.spans) {
    const text = span.text.slice(Math.max(0, from - start), Math.max(0, to - start));
    // A very long URL might fit in no message, so the link is dropped and its label is kept.
    if (text) spans.push((span.url?.length ?? 0) > 500 ? { ...span, text, url: undefined } : { ...span, text });
    start += span.text.length;
  }
  return { ...block, spans };
}

/** Splits a block that is too long for one message, at the end of a line if possible and otherwise between words. */
function cut(block: Block, fits: Fits): [first: Block, rest: Block] {
  const text = textOf(block);
  let [fitting, tooLong] = [2, text.length + 1];
  while (tooLong - fitting > 1) {
    const middle = (fitting + tooLong) >> 1;
    if (fits([slice(block, 0, middle)])) fitting = middle;
    else tooLong = middle;
  }
  const room = head(text, fitting);
  const gap = room.length < text.length && ["\n", " "].map((it) => room.lastIndexOf(it)).find((at) => at > fitting / 2);
  const end = gap ? gap + 1 : room.length;
  return [slice(block, 0, end), slice(block, end, text.length)];
}

/** Splits blocks into pages that each fit, between blocks wherever that is enough. No text is lost. */
export function paginate(blocks: Block[], fits: Fits, maxPages: number = Number.POSITIVE_INFINITY): Block[][] {
  const pages: Block[][] = [];
  let page: Block[] = [];
  const waiting = blocks.toReversed();
  for (let block = waiting.pop(); block && pages.length < maxPages; block = waiting.pop()) {
    if (fits([...page, block])) {
      page.push(block);
    } else if (page.length > 0 && (fits([block]) || !fits([...page, slice(block, 0, 400)]))) {
      pages.push(page);
      page = [];
      waiting.push(block);
    } else {
      const [first, rest] = cut(block, (part) => fits([...page, ...part]));
      pages.push([...page, first]);
      page = [];
      if (textOf(rest)) waiting.push(rest);
    }
  }
  return page.length > 0 || pages.length === 0 ? [...pages, page] : pages;
}
