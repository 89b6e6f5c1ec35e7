/** The first `length` UTF-16 units, less one where that would cut a character in half. */
export function head(text: string, length: number): string {
  return text.slice(0, /[\uD800-\uDBFF]/.test(text.charAt(length - 1)) ? length - 1 : length);
}

/** Returns the text as one line of at most `limit` UTF-16 units, the safest unit for Slack's and Discord's limits. */
export function shorten(text: string, limit: number): string {
  const line = text.replace(/\s+/g, " ").trim();
  return line.length <= limit ? line : `${head(line, limit - 1).trimEnd()}…`;
}
