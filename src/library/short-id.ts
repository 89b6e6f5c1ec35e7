const SHORT_ID_LENGTH = 8;

/**
 * Returns a short stand-in for an answer's id. A button's id is limited to 100 characters, and must name all the
 * matches of a question to keep working after a restart. Posted messages contain short ids, so this function must never
 * change.
 */
export function shortIdOf(id: string): string {
  // FNV-1a with two primes, for 41 bits in all.
  let [low, high] = [0x811c9dc5, 0x811c9dc5];
  for (let at = 0; at < id.length; at++) {
    low = Math.imul(low ^ id.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ id.charCodeAt(at), 0x5bd1e995);
  }
  return ((high >>> 23) * 2 ** 32 + (low >>> 0)).toString(36).padStart(SHORT_ID_LENGTH, "0");
}

export function splitShortIds(joined: string): string[] {
  return joined.match(new RegExp(`.{${SHORT_ID_LENGTH}}`, "g")) ?? [];
}
