import { MAX_RESULT_LENGTH, STOPPED } from "../limits.ts";
import { core, type Fn, invoke, sci } from "./cljs.ts";
import { Refusal } from "./exceptions.ts";
import { pretty, printed } from "./printer.ts";
import { TEXT_FUNCTIONS } from "./strings.ts";

let written = "";

function keep(text: unknown): null {
  written += String(text).slice(0, MAX_RESULT_LENGTH + 1 - written.length);
  if (written.length > MAX_RESULT_LENGTH) throw new Refusal(STOPPED.output);
  return null;
}

for (const sink of [sci["print-fn"], sci["print-err-fn"]]) sci["alter-var-root"](sink, () => keep);
// Without this setting, SCI's own `println`, which `doc` and `dir` call, expects a console to add the newline.
sci["alter-var-root"](sci["print-newline"], () => true);

/** What was printed since the last call. */
export function takeOutput(): string | null {
  const output = written;
  written = "";
  return output || null;
}

/** Writes to the current output, which `with-out-str` can redirect. Redirected output is not truncated. */
function write(render: (room: number) => string): null {
  const sink = core.deref(sci["print-fn"]);
  invoke(sink, render(sink === keep ? 2 * MAX_RESULT_LENGTH : Number.POSITIVE_INFINITY));
  return null;
}

function printer(readably: boolean, end: string): Fn {
  return (...args) => write((room) => args.map((x) => printed(x, readably, room)).join(" ") + end);
}

export const pprint: Fn = (x) => write((room) => `${pretty(x, room)}\n`);

export const OUTPUT_FUNCTIONS: Record<string, Fn> = {
  pr: printer(true, ""),
  prn: printer(true, "\n"),
  print: printer(false, ""),
  println: printer(false, "\n"),
  newline: printer(false, "\n"),
  flush: () => null,
  printf: (template, ...args) => write(() => TEXT_FUNCTIONS.format(template, ...args)),
};
