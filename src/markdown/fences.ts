/** A Markdown code block, with a fence longer than any run of backticks in the code. */
export function fence(code: string, language = ""): string {
  const longest = (code.match(/`{3,}/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const marks = "`".repeat(longest + 1);
  return `${marks}${language}\n${code}\n${marks}`;
}

/** Moves each code fence onto its own line. Chats accept three backticks anywhere in a line, but Markdown does not. */
export function withClosedFences(text: string): string {
  const fenced = (_: string, language: string | undefined, code: string): string =>
    `\n\n${fence(code.replace(/^\n+|\s+$/g, ""), language ?? "clojure")}\n\n`;
  return text.replace(/\s*```(?:([a-z][\w+-]{0,19})\n)?([\s\S]+?)```\s*/g, fenced).trim();
}
