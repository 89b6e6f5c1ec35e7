import type { LoadResult } from "./run.ts";

const DEADLINE_MS = 3000;
/**
 * The heap may grow by this factor in the second half of a run. Some growth is expected: the list of recent events is
 * bounded, but a run of this size does not fill it, and each edit adds a phrasing.
 */
const LEVEL_GROWTH = 1.1;

export interface ReportRow {
  figure: string;
  value: string | number;
  /** Whether the figure passes its check. It is undefined for a figure that is only reported. */
  holds?: boolean;
}

function none(figure: string, count: number): ReportRow {
  return { figure, value: count, holds: count === 0 };
}

function memoryRows(samples: NodeJS.MemoryUsage[], at: number): ReportRow[] {
  const series = (name: "heapUsed" | "rss"): number[] => samples.map((it) => Math.round(it[name] / 2 ** 20));
  const [half, end] = [samples[1]?.heapUsed ?? 0, samples.at(-1)?.heapUsed ?? 0];
  return [
    {
      figure: `replica ${at + 1}: live heap, MB`,
      value: series("heapUsed").join(" "),
      holds: end <= half * LEVEL_GROWTH,
    },
    { figure: `replica ${at + 1}: resident, MB`, value: series("rss").join(" ") },
  ];
}

export function report(outcome: LoadResult): ReportRow[] {
  const { replies, edits, killedAt = Number.NEGATIVE_INFINITY } = outcome;
  const acknowledgements = [...outcome.acknowledgements.values()];
  const times = acknowledgements.flatMap(({ ms }) => ms ?? []).sort((a, b) => a - b);
  const percentile = (share: number): number => Math.round(times[Math.ceil(share * times.length) - 1] ?? 0);
  // An event is claimed before it is answered, so the events that a replica is working on are lost when it is killed.
  const diedWithIt = (sentAt: number): boolean => sentAt <= killedAt && sentAt > killedAt - DEADLINE_MS;
  const events = Array.from(replies, ([{ kind, at }, { length }]) => ({ at, got: length, right: kind.replies }));
  const unanswered = events.filter(({ got, right: [least] }) => got < least);
  return [
    { figure: "events", value: `${events.length} in ${Math.round(outcome.seconds)} s` },
    { figure: "deliveries, and repeats", value: `${outcome.deliveries}, ${outcome.repeats}` },
    { figure: "replies", value: events.reduce((sum, { got }) => sum + got, 0) },
    {
      figure: "acknowledged in ms: median, p99, worst",
      value: [0.5, 0.99, 1].map(percentile).join(" "),
      holds: percentile(1) < DEADLINE_MS,
    },
    none("never acknowledged", acknowledgements.filter((it) => it.ms === undefined && !diedWithIt(it.sentAt)).length),
    none("answered twice, or unwanted", events.filter(({ got, right: [, most] }) => got > most).length),
    none("unanswered", unanswered.filter(({ at }) => !diedWithIt(at)).length),
    { figure: "lost with the killed replica", value: unanswered.filter(({ at }) => diedWithIt(at)).length },
    { figure: "confirmed edits", value: edits.confirmed, holds: edits.confirmed > 0 },
    none("confirmed edits lost", edits.lost),
    { figure: "second acknowledgements, which Discord refuses", value: outcome.secondAcknowledgements },
    none("warnings, errors and broken platform rules", outcome.troubles.length),
    ...outcome.memory.flatMap(memoryRows),
  ];
}
