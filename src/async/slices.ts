import { setImmediate as nextTurn } from "node:timers/promises";

const SLICE_MS = 15;

/** Does something for each item, and lets waiting questions have their turn every few milliseconds. */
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
