import { UserError } from "../errors.ts";
import { scan, topLevelForms } from "./scan.ts";
import { straightenOutside, withoutTicks } from "./snippet.ts";

/** Values that go in and the value that should come out, each as the text of one form of data. */
export interface Example {
  inputs: string[];
  output: string;
}

/** No call that `find` tries takes more inputs than this. */
export const MAX_INPUTS = 3;
const USAGE = "Write the inputs, `=>` and the output, such as `[:a :b :a] => {:a 2 :b 1}`.";
const ARROW = /^(?:=>|==>|->|-->|→|⇒)$/;

/** Returns a form on one line, without comments and without `'` marks, which are needless because all of it is data. */
export function asData(form: string): string {
  let text = "";
  let end = 0;
  for (const token of scan(form)) {
    if (token.start > end && !/[\s([{]$/.test(text) && token.kind !== "close") text += " ";
    if (token.kind !== "comment" && token.text !== "'") text += token.text;
    end = token.end;
  }
  return text.trim();
}

/**
 * Rewrites each arrow outside a string as ` => `, including an arrow that is written as a comment or touches a value.
 */
export function withSpacedArrows(text: string): string {
  return text.replace(/"(?:[^"\\]|\\[\s\S])*"|\\.|(;+\s*=>|=?=>|→|⇒|(?<=[\])}"\d])->)/g, (whole, arrow) =>
    arrow ? " => " : whole,
  );
}

/** Reads `<inputs> => <output>`. The arrow may also be `->` or `;=>`. */
export function readExample(typed: string): Example {
  const text = withSpacedArrows(withoutTicks(straightenOutside(typed)));
  const { forms, imbalance } = topLevelForms(text);
  if (imbalance) throw new UserError(`I cannot read that example: ${imbalance.cause}.`);
  const parts = forms.map(({ start, end }) => asData(text.slice(start, end)));
  const arrow = parts.findLastIndex((part) => ARROW.test(part));
  if (arrow === -1) throw new UserError(`That example has no \`=>\`. ${USAGE}`);
  const [inputs, [output, ...more]] = [parts.slice(0, arrow), parts.slice(arrow + 1)];
  if (inputs.some((part) => ARROW.test(part))) throw new UserError(`That example has more than one arrow. ${USAGE}`);
  if (inputs.length === 0) throw new UserError(`That example has no input before the arrow. ${USAGE}`);
  if (output === undefined) throw new UserError(`That example has no output after the arrow. ${USAGE}`);
  if (more.length > 0) throw new UserError("That example has several values after the arrow. Put them in one vector.");
  if (inputs.length > MAX_INPUTS) throw new UserError(`That example has too many inputs: the limit is ${MAX_INPUTS}.`);
  return { inputs, output };
}
