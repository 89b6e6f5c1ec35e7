/** Returns how many milliseconds each item took. Items that remain after `patienceMs` are skipped. */
export async function timesOf<T>(items: T[], work: (item: T) => unknown, patienceMs = Infinity): Promise<number[]> {
  const times: number[] = [];
  const deadline = performance.now() + patienceMs;
  for (const item of items) {
    const began = performance.now();
    if (began > deadline) break;
    await work(item);
    times.push(performance.now() - began);
  }
  return times;
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? Number.NaN;
}
