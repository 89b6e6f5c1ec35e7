import { scan, type Token } from "./scan.ts";

/** No readable code is indented further. Without a cap, unclosed brackets would make the output's size quadratic. */
const MAX_INDENT = 100;

/** Forms whose body is indented by two spaces, where a call's arguments line up under the first. */
const HAS_BODY =
  /^(?:def|with-|when|if|let|do|extend|go|for$|fn$|loop$|ns$|case|cond$|condp$|cond->|as->$|binding$|try$|catch$|finally$|while$|locking$|future$|thread$|reify$|proxy$|testing$|comment$|match$)/;

/** Forms that hold method definitions, whose names can be anything. */
const HAS_METHODS = /^(?:reify|proxy|deftype|defrecord|defprotocol|extend-type|extend-protocol)$/;

interface Open {
  /** The indentation of a line that starts inside this bracket. */
  indent: number;
  isList: boolean;
  items: number;
  head: string;
  hasBody: boolean;
}

function noteItem(open: Open, token: Token, column: number, startsLine: boolean): void {
  open.items++;
  if (!open.isList) return;
  if (open.items === 1 && token.kind === "atom") {
    open.head = token.text.replace(/^.+\/(?=.)/, "");
    open.hasBody ||= HAS_BODY.test(open.head);
    if (open.hasBody) open.indent++;
  } else if (open.items === 2 && open.head !== "" && !open.hasBody && !startsLine) {
    open.indent = column;
  }
}

/** Indents code by its brackets. Only the white space at the start of lines changes, and none inside a string. */
export function reindent(code: string): string {
  const opens: Open[] = [];
  let result = "";
  let column = 0;
  let previous: Token | undefined;
  for (const token of scan(code)) {
    const open = opens.at(-1);
    let gap = code.slice(previous?.end ?? 0, token.start);
    const lineStart = gap.lastIndexOf("\n") + 1;
    if (lineStart > 0) {
      gap =
        gap.slice(0, lineStart) +
        " ".repeat(Math.min(open?.indent ?? 0, MAX_INDENT)) +
        gap.slice(lineStart).trimStart();
    }
    column = lineStart > 0 ? gap.length - lineStart : column + gap.length;
    if (token.kind === "close") opens.pop();
    else if (open && token.kind !== "comment" && previous?.kind !== "prefix")
      noteItem(open, token, column, lineStart > 0);

    const lastBreak = token.text.lastIndexOf("\n");
    column = lastBreak === -1 ? column + token.text.length : token.text.length - lastBreak - 1;
    if (token.kind === "open") {
      const hasBody = HAS_METHODS.test(open?.head ?? "") || opens.at(-2)?.head === "letfn";
      opens.push({ indent: column, isList: token.text.endsWith("("), items: 0, head: "", hasBody });
    }
    result += gap + token.text;
    previous = token;
  }
  return result + code.slice(previous?.end ?? 0);
}
