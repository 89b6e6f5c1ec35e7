import { Presets, SingleBar } from "cli-progress";

/** No bar is shown for this long, because quick work would only make it flash. */
const QUIET_MS = 300;

/** Shows a progress bar on standard error, if that is a terminal, and prints notices above the bar. */
export class Progress {
  readonly #bar: SingleBar;
  readonly #started = performance.now();

  constructor(label: string) {
    const format = `${label} {bar} {percentage}% · {duration_formatted}`;
    this.#bar = new SingleBar({ format, clearOnComplete: true, linewrap: true }, Presets.shades_classic);
  }

  /** Updates the bar. Without a total, only the elapsed time changes. */
  update(done: number, total = Number.POSITIVE_INFINITY): void {
    if (performance.now() - this.#started < QUIET_MS) return;
    if (!this.#bar.isActive) this.#bar.start(total, done);
    this.#bar.setTotal(total);
    this.#bar.update(done);
  }

  notice(text: string): void {
    this.stop();
    console.error(text);
  }

  stop(): void {
    if (this.#bar.isActive) this.#bar.stop();
  }
}
