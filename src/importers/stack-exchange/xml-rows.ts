import { SaxesParser } from "saxes";
import { errorAt } from "../../errors.ts";
import { type Input, piecesOf } from "../input.ts";
import { MAX_NESTING, MAX_RECORD_LENGTH, TOO_DEEP, TOO_LONG } from "../limits.ts";
import type { PostRow } from "./posts.ts";

/** Streams the `<row>` elements of a dump's file. Only XML's five built-in entities are expanded; none is loaded. */
export async function eachRow(input: Input, take: (row: PostRow, line: number) => void): Promise<void> {
  const parser = new SaxesParser();
  let depth = 0;
  let line = 1;
  let sinceTag = 0;
  let hasEnded = false;
  let hasStarted = false;
  parser.on("opentagstart", () => {
    // The parser has read one character past the name, which may have been a line break.
    line = parser.column === 0 ? parser.line - 1 : parser.line;
    if (++depth > MAX_NESTING) throw errorAt(input.name, line, TOO_DEEP);
  });
  parser.on("opentag", ({ name, attributes }) => {
    sinceTag = 0;
    if (name === "row") take((column) => attributes[column], line);
  });
  parser.on("closetag", () => void depth--);
  parser.on("error", ({ message }) => {
    const fault = message.replace(/^\d+:\d+: |\.$/g, "");
    // Dumps include control characters from posts even though XML 1.0 forbids them, so this error is ignored.
    if (fault === "malformed character entity") return;
    throw errorAt(
      input.name,
      parser.line,
      hasEnded ? `the file is cut short (${fault})` : `this is not valid XML: ${fault}`,
    );
  });
  for await (const piece of piecesOf(input)) {
    sinceTag += piece.length;
    if (sinceTag > MAX_RECORD_LENGTH) throw errorAt(input.name, line, TOO_LONG);
    // XML allows nothing before its declaration, not even the blank line that pasting leaves there.
    parser.write(hasStarted ? piece : piece.replace(/^(\s+)(<\?xml[^>]*>)/, "$2$1"));
    hasStarted = true;
  }
  hasEnded = true;
  parser.close();
}
