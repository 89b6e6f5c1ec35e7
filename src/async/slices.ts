import { setImmediate as nextTurn } from "node:timers/promises";

const SLICE_MS = 15;

/**
 * Calls `each` for every item, yielding to the event loop every few milliseconds so that waiting questions are handled.
 */
export async function forEachInSlices<T>(items: Iterable<T>, each: (item: T) => void): Promise<void> {
  let since = performance.now();
  for (const item of items) {
    each(item);
    if (performance.now() - since < SLICE_MS) continue;
    await nextTurn();
    since = performance.now();
  }
  await nextTurn();
}
