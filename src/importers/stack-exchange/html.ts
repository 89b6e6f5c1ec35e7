import TurndownService from "turndown";
import { UserError } from "../../errors.ts";
import { fence } from "../../markdown/fences.ts";
import { checkBody } from "../item.ts";
import { MAX_NESTING, TOO_DEEP } from "../limits.ts";

/** The part of the DOM that the rules use, as the project compiles without the browser's types. */
interface Element {
  textContent: string | null;
  firstElementChild: Element | null;
  getAttribute(name: string): string | null;
}

export interface HtmlContext {
  where: string;
  /** The host that relative links point to. */
  site: string;
  /** The language for code blocks that do not name one. */
  language: string;
}

/** Elements that have no end tag, or need none. */
const UNPAIRED = /^(?:br|hr|img|p|li|dd|dt|tr|td|th|col|wbr|input|meta|link)$/i;

/** The converter recurses, so depth is checked before it starts. */
function isTooDeep(html: string): boolean {
  let depth = 0;
  for (const [, slash, name = ""] of html.matchAll(/<(\/?)([a-z][a-z\d]*)/gi)) {
    if (!UNPAIRED.test(name)) depth = Math.max(0, depth + (slash ? -1 : 1));
    if (depth > MAX_NESTING) return true;
  }
  return false;
}

function codeBlock(pre: Element, usual: string): string {
  const classes = `${pre.getAttribute("class")} ${pre.firstElementChild?.getAttribute("class")}`;
  const named = /\blang(?:uage)?-([\w+#-]+)/.exec(classes)?.[1] ?? usual;
  const language = named.replace(/^clj$/, "clojure").replace(/^none$/, "text");
  return `\n\n${fence((pre.textContent ?? "").trimEnd(), language)}\n\n`;
}

function absolute(link: string | null, site: string): string {
  const base = `https://${site}/`;
  const url = link && URL.canParse(link, base) ? new URL(link, base).href : "";
  return /^https?:/.test(url) ? url.replaceAll("(", "%28").replaceAll(")", "%29") : "";
}

/** A post's HTML as Markdown, with its code exactly as it was. */
export function htmlToMarkdown(html: string, { where, site, language }: HtmlContext): string {
  checkBody(where, html);
  if (isTooDeep(html)) throw new UserError(`${where}: ${TOO_DEEP}`);
  const link = (text: string, target: string | null): string => {
    const url = absolute(target, site);
    return url ? `[${text}](${url})` : text;
  };
  const converter = new TurndownService({ headingStyle: "atx", bulletListMarker: "-", emDelimiter: "*", hr: "---" });
  return converter
    .remove(["script", "style"])
    .addRule("code", { filter: "pre", replacement: (_, node: Element) => codeBlock(node, language) })
    .addRule("link", { filter: "a", replacement: (text, node: Element) => link(text, node.getAttribute("href")) })
    .addRule("image", {
      filter: "img",
      replacement: (_, node: Element) =>
        link(converter.escape(node.getAttribute("alt") || "image"), node.getAttribute("src")),
    })
    .addRule("struck", { filter: ["del", "s", "strike"], replacement: (text) => `~~${text}~~` })
    .addRule("power", { filter: "sup", replacement: (text) => (/^\d+$/.test(text) ? `^${text}` : text) })
    .addRule("cell", { filter: ["td", "th"], replacement: (text) => ` ${text.replace(/\s+/g, " ").trim()} |` })
    .addRule("row", { filter: "tr", replacement: (cells) => `\n|${cells}  \n` })
    .turndown(html);
}
