import { stripVTControlCharacters } from "node:util";
import picocolors from "picocolors";
import { scan, type Token } from "../../clojure/scan.ts";
import type { Reply } from "../../core/reply.ts";
import { type Block, type Span, titleSpans } from "../../markdown/document.ts";

type Colours = ReturnType<typeof picocolors.createColors>;

export interface Screen {
  colour: boolean;
  /** Where to wrap prose; absent when the output goes to a file or a pipe. */
  columns?: number;
}

/** Longer lines are hard to read, however wide the window. */
const MAX_COLUMNS = 100;

export function screenOf(stream: Partial<NodeJS.WriteStream>, env: NodeJS.ProcessEnv): Screen {
  const forced = env.FORCE_COLOR !== undefined && env.FORCE_COLOR !== "0";
  return { colour: forced || (stream.isTTY === true && stream.hasColors?.(env) === true), columns: stream.columns };
}

/** Text must not be able to move the cursor or retitle the window. */
export function inert(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

function paint(token: Token, previous: Token | undefined, colours: Colours): string {
  const { kind, text } = token;
  if (kind === "comment") return colours.gray(text);
  if (kind === "string" || kind === "character") return colours.green(text);
  if (kind !== "atom") return text;
  if (text.startsWith(":")) return colours.magenta(text);
  if (/^([-+]?\d|(nil|true|false)$)/.test(text)) return colours.yellow(text);
  return previous?.text.endsWith("(") ? colours.cyan(text) : text;
}

function highlight(code: string, colours: Colours): string {
  const tokens = scan(code);
  const painted = tokens.map(
    (token, at) => code.slice(tokens[at - 1]?.end ?? 0, token.start) + paint(token, tokens[at - 1], colours),
  );
  return painted.join("") + code.slice(tokens.at(-1)?.end ?? 0);
}

function renderSpans(spans: Span[], colours: Colours): string {
  const render = ({ text, code, bold, italic, url }: Span): string => {
    let shown = inert(text);
    if (code) shown = colours.isColorSupported ? colours.cyan(shown) : `\`${shown}\``;
    if (bold) shown = colours.bold(shown);
    if (italic) shown = colours.italic(shown);
    return url && url !== text ? `${shown} (${colours.underline(inert(url))})` : shown;
  };
  return spans.map(render).join("");
}

function wrap(text: string, columns: number | undefined): string {
  if (!columns) return text;
  const wrapLine = (line: string): string => {
    let used = -1;
    return line.split(" ").reduce((wrapped, word, at) => {
      const width = stripVTControlCharacters(word).length;
      const fits = at === 0 || used + 1 + width <= Math.min(columns, MAX_COLUMNS);
      used = fits ? used + 1 + width : width;
      return at === 0 ? word : wrapped + (fits ? " " : "\n") + word;
    }, "");
  };
  return text.split("\n").map(wrapLine).join("\n");
}

function renderBlock(block: Block, colours: Colours, columns: number | undefined): string {
  if (block.kind === "code") {
    const code = inert(block.text);
    return (/^(clojure|clj|edn)$/.test(block.language) ? highlight(code, colours) : code).replace(/^(?=.)/gm, "    ");
  }
  const text = renderSpans(block.spans, colours);
  return block.kind === "quote" ? wrap(text, columns && columns - 2).replace(/^/gm, "> ") : wrap(text, columns);
}

/** The reply as text. `choices` are the lines to list under it. */
export function render(reply: Reply, choices: string[], screen: Screen): string {
  const colours = picocolors.createColors(screen.colour);
  return [
    reply.title && colours.bold(renderSpans(titleSpans(reply.title), colours)),
    ...reply.body.map((block) => renderBlock(block, colours, screen.columns)),
    reply.footer && colours.dim(inert([reply.footer, reply.link].filter(Boolean).join(" · "))),
    choices.map((choice) => `  ${inert(choice)}`).join("\n"),
  ]
    .filter(Boolean)
    .join("\n\n");
}
