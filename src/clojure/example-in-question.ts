import { asData, type Example, MAX_INPUTS, withSpacedArrows } from "./example.ts";
import { type FormSpan, scan, type Token, topLevelForms } from "./scan.ts";
import { straightenOutside } from "./snippet.ts";

/** The most value starts to try. A text with more is a code listing, and scanning from every start would be slow. */
const MAX_STARTS = 40;
const MAX_VALUE_LENGTH = 1000;
const VALUE_START = /(?<=^|[\s`,])(?:'?(?:#?\{|[[(])|"|:[a-z]|\\\w|-?\d|(?<=`)(?:nil|true|false)(?=`))/g;
const SCALAR = /^(?::.+|[+-]?\d[\d./]*|nil|true|false)$/;
/** Matches the words between an input and its output, which describe a change ("into") or a wish ("want"). */
const LEADS_TO_OUTPUT =
  /=>|->|→|\b(?:into|to|becomes?|gives?|get|returns?|produces?|yields?|want|need|like|expect(?:ed)?|output|result|as)\b/i;
const JOINS_INPUTS = /^[\s,]*(?:(?:and|with|&)\s+(?:\w+\s+){0,3})?$/i;
/** Two values with more characters than this between them are taken to be unrelated. */
const MAX_GAP_LENGTH = 120;

/** Whether the tokens are data without calls. A list is data when it is quoted or does not start with a name. */
function isData(tokens: Token[]): boolean {
  if (tokens[0]?.text === "'") return true;
  return tokens.every(({ kind, text }, at) => {
    if (kind === "prefix") return text === "'";
    if (kind !== "atom" || SCALAR.test(text)) return text !== "#(";
    return tokens[at - 1]?.text !== "(" && /^[a-z]\w?$/i.test(text);
  });
}

function valuesIn(text: string): FormSpan[] {
  const values: FormSpan[] = [];
  let from = 0;
  let starts = 0;
  for (const { index: start } of text.matchAll(VALUE_START)) {
    if (start < from) continue;
    if (++starts > MAX_STARTS) break;
    const [form] = topLevelForms(text.slice(start, start + MAX_VALUE_LENGTH)).forms;
    if (!form) continue;
    from = start + form.end;
    const written = text.slice(start, from);
    // The scanner includes a sentence's closing punctuation in a number or keyword, so the punctuation is removed.
    const value = /^[-\d:]/.test(written) ? written.replace(/[?.!:]+$/, "") : written;
    if (isData(scan(value))) values.push({ start, end: start + value.length });
  }
  return values;
}

/** A bare number in a sentence is a count or a version more often than a value. */
function isBareNumber(text: string, { start }: FormSpan): boolean {
  return /[-\d]/.test(text.charAt(start)) && text[start - 1] !== "`";
}

/** Whether the value is the result that the question asks for, as in "… and get 6?" or "get 6 from …". */
function endsRequest(text: string, { start, end }: FormSpan): boolean {
  const wish = /(?:>|\b(?:to|into|get|returns?|gives?)) +$/.test(
    text.slice(Math.max(0, start - MAX_GAP_LENGTH), start),
  );
  return wish && /^ *(?:$|[?.,!\n]|from\b)/.test(text.slice(end));
}

/** The example in a question such as "how do I turn [0 1 2] into [[0 1] [1 2]]?", if it holds one. */
export function exampleIn(question: string): Example | undefined {
  const text = withSpacedArrows(straightenOutside(question).replace(/```(?:\w+\n)?/g, " ` "));
  const spans = valuesIn(text);
  const written = (span: FormSpan): string => asData(text.slice(span.start, span.end));
  const gap = (a: FormSpan, b: FormSpan): string => text.slice(a.end, b.start).replaceAll("`", " ");
  const values = spans.filter((span) => !isBareNumber(text, span) || endsRequest(text, span));

  for (const [at, second] of values.entries()) {
    const first = values[at - 1];
    if (!first) continue;
    const between = gap(first, second);
    if (between.length > MAX_GAP_LENGTH || /[([{]/.test(between)) continue;
    const run = (from: number, step: 1 | -1): FormSpan[] => {
      const [here, next] = [values[from], values[from + step]];
      if (!here) return [];
      const joined = next && JOINS_INPUTS.test(step === 1 ? gap(here, next) : gap(next, here));
      return !joined ? [here] : step === 1 ? [here, ...run(from + 1, 1)] : [...run(from - 1, -1), here];
    };
    const reversed = /^\s*(?:from|out of|given)\b[\w\s:]*$/i.test(between);
    if (!reversed && !LEADS_TO_OUTPUT.test(between)) continue;
    const inputs = (reversed ? run(at, 1) : run(at - 1, -1)).map(written);
    const output = written(reversed ? first : second);
    if (inputs.length <= MAX_INPUTS && inputs.join() !== output) return { inputs, output };
  }
  return undefined;
}
