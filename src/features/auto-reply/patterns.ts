/** One pattern for any of the phrases, which `|` or a new line sets apart. */
export function anyOf(phrases: string, before = "\\b", flags = "i"): RegExp {
  return new RegExp(`${before}(?:${phrases.trim().replace(/\s*\n\s*/g, "|")})(?!\\w)`, flags);
}

export function opening(phrases: string): RegExp {
  return anyOf(phrases, "^");
}
