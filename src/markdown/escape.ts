/** Escapes a line of plain text only where Markdown would swallow a part of it, so that it stays readable as it is. */
export function escapeLine(line: string): string {
  const escaped = line
    .split(/(`[^`]+`)/)
    .map((part, index) =>
      index % 2 ? part : part.replace(/\\(?=[!-/:-@[-`{-~]|$)|~(?=~)|`|\*(?! )|(?<! )\*|\b_(?=\w)/g, "\\$&"),
    )
    .join("");
  return escaped.replace(/^(?=#{1,6}(?: |$)|[><]|[-=_ ]+$|\[[^\]]*\]:)/, "\\");
}
