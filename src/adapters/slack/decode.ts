const ENTITIES: Record<string, string> = { "&lt;": "<", "&gt;": ">", "&amp;": "&" };

/** Matches only Slack's own angle-bracket markup, because with escaping off, `(< a b)` and `<!!` arrive unescaped. */
const WRAPPED =
  /<((?:https?|mailto|tel):[^\s<>|]+|[@#][A-Z][A-Z0-9_]+|!(?:here|channel|everyone|(?:subteam|date)\^[^\s<>|]+))(?:\|([^<>]*))?>/g;

function unwrap(_: string, target: string, label: string | undefined): string {
  if (target.startsWith("@")) return `<${target}>`;
  if (target.startsWith("#")) return label ? `#${label}` : target;
  if (target.startsWith("!")) return label ?? `@${target.slice(1)}`;
  return label ?? target.replace(/^(mailto|tel):/, "");
}

/**
 * Like `decode`, but a link with its own label becomes a Markdown link. Text that Slack linked automatically, such as
 * `clojure.java.io`, stays plain.
 */
export function decodeAsMarkdown(text: string): string {
  const linked = (whole: string, url: string, label: string): string =>
    url.replace(/\/$/, "").endsWith(label.replace(/\/$/, ""))
      ? whole
      : `[${label.replace(/[[\]]/g, "\\$&")}](${url.replaceAll("(", "%28").replaceAll(")", "%29")})`;
  return decode(text.replace(/<(https?:[^\s<>|]+)\|([^<>]+)>/g, linked));
}

/** The text as it was typed. A member stays `<@U…>`, as on Discord, since nothing else identifies them. */
export function decode(text: string): string {
  // One pass over the entities, so that a typed `&lt;` is not decoded twice.
  return text.replace(WRAPPED, unwrap).replace(/&(?:lt|gt|amp);/g, (entity) => ENTITIES[entity] ?? entity);
}
