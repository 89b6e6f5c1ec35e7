import { scan } from "../../clojure/scan.ts";
import { isFunctionWord } from "./english.ts";

/** A paragraph of prose, a top-level form, or a line that a program printed or that is code in another language. */
export interface PagePiece {
  kind: "prose" | "code" | "output";
  text: string;
  /** The piece's first line, counted from 1. */
  line: number;
}

/** No form in a post has more lines than this. A longer form means that a bracket or a quote was never closed. */
const MAX_FORM_LINES = 150;

/** Only this many characters of a line are used to classify it, which keeps the patterns below fast on any input. */
const TELLING_LENGTH = 400;

/** A line shorter than this was ended by its author, not by word wrapping. */
const MIN_WRAP_WIDTH = 50;

const PROMPT = /^(?:[\w.*-]+(?::[\w.-]+)? ?=>|[\w.-]*[A-Za-z]>|>)(?: |$|(?=\())/;
const RESULT = /^(?:#\s?)?(?:=+>|->|⇒|→)/;
const STARTS_FORM = /^(?:[#@'`~^]{0,3}[([{]|#_|#\?|[)\]}]+\s*(?:;|$))/;
const PRINTED =
  /^(?:#['<"]|\$ |at [\w.$]+[(/]|Caused by:|(?:Syntax|Execution) error |(?:[a-z]\w*\.)*[A-Z]\w*(?:Exception|Error)(?::| [A-Z]| [a-z]+\.|$))/;

/** Whether the text has a run of `length` plain words that includes a function word such as "the" or "is". */
function hasSentence(text: string, length: number): boolean {
  let run = 0;
  let isEnglish = false;
  for (const word of text.split(/\s+/)) {
    if (/^\p{L}[\p{L}'’]*[,.:;?!]*$/u.test(word)) {
      run++;
      isEnglish ||= isFunctionWord(word) && word.length > 1;
      if (run >= length && isEnglish) return true;
    } else {
      [run, isEnglish] = [0, false];
    }
  }
  return false;
}

function withoutLiterals(line: string): string {
  return line.replace(/"[^"]*(?:"|$)|;.*/g, '""');
}

/** What a line has outside its brackets, strings and comments. */
function outsideBrackets(line: string): string {
  let depth = 0;
  return scan(line)
    .flatMap((token) => {
      if (token.kind === "open") depth++;
      if (token.kind === "close") depth = Math.max(0, depth - 1);
      if (depth > 0) return [];
      return token.kind === "atom" ? token.text : "_";
    })
    .join(" ");
}

/** Whether the line starts a form, rather than a sentence that begins with code or is wholly in brackets. */
function startsForm(line: string): boolean {
  if (!STARTS_FORM.test(line)) return false;
  const isAside =
    /^[([](?:[A-Z][a-z']*[ ,:]|[^()[\]]*[a-z][.?!][)\]]$)/.test(line) && hasSentence(withoutLiterals(line).slice(1), 3);
  return !isAside && !hasSentence(outsideBrackets(line), 3);
}

/** Whether the line ends a form whose bracket was never closed. Only an unmistakable sentence does so. */
function interruptsForm(line: string): boolean {
  if (STARTS_FORM.test(line)) return false;
  const words = withoutLiterals(line);
  return /^\p{Lu}[\p{L}' ]*:$/u.test(line) || hasSentence(words, /^\p{Lu}|:$/u.test(words) ? 3 : 6);
}

/** The index of the last line of the form that starts at `first`. */
function endOfForm(lines: string[], first: number): number {
  let depth = 0;
  let stringStart: number | undefined;
  const last = Math.min(lines.length, first + MAX_FORM_LINES) - 1;
  for (let index = first; index <= last; index++) {
    const line = (lines[index] ?? "").trim();
    const start = line.slice(0, TELLING_LENGTH);
    if (index > first && stringStart === undefined && (PROMPT.test(start) || interruptsForm(start))) return index - 1;
    // The appended quote closes a string that is still open. Otherwise it becomes a token by itself, which is tested
    // below.
    const tokens = scan(`${stringStart === undefined ? "" : '"'}${line}\n"`);
    for (const token of tokens) depth += Number(token.kind === "open") - Number(token.kind === "close");
    stringStart = tokens.at(-1)?.text === '"' ? undefined : (stringStart ?? index);
    if (depth <= 0 && (stringStart === undefined || index === first)) return index;
  }
  return stringStart ?? last;
}

function isProse(line: string, afterCode: boolean): boolean {
  if (PRINTED.test(line)) return false;
  if (/^https?:\/\//.test(line)) return true;
  if (/[;{]$|\s(?:=>|;+ ?=>)\s/.test(line) || /^["':]/.test(line)) return hasSentence(outsideBrackets(line), 4);
  if (hasSentence(line, 2) || /^[\p{L} ,.'’-]*\p{L}[.…]*(?: ?:|[.,…]+)$/u.test(line)) return true;
  const words = line.split(/\s+/);
  const plain = words.filter((word) => /^\p{L}[\p{L}'’-]*\p{P}*$/u.test(word));
  if (words.length > 1)
    return plain.length * 2 > words.length && (!afterCode || plain.length > 2 || /^\p{Lu}|:$/u.test(line));
  return (
    plain.length === 1 &&
    !/^(?:true|false|nil)$/.test(line) &&
    (!afterCode || /^\P{Ll}/u.test(line) || isFunctionWord(line))
  );
}

function kindOf(line: string, next: string, previous: PagePiece | undefined): PagePiece["kind"] {
  const afterCode = previous !== undefined && previous.kind !== "prose";
  const afterPrompt = previous?.kind === "code" && (PROMPT.test(previous.text) || RESULT.test(previous.text));
  if (line.startsWith(";")) return "code";
  // `=>` is a result after a form, and a prompt anywhere else.
  if (RESULT.test(line)) return previous?.kind !== "code" && /^=> ?\(/.test(line) ? "code" : "output";
  if (PROMPT.test(line) && !hasSentence(outsideBrackets(line), 4)) return "code";
  if (startsForm(line)) return afterPrompt && !/^\(def/.test(line) ? "output" : "code";
  if (isProse(line, afterCode)) return "prose";
  // A lone name above a form is code, such as a protocol's name above its methods.
  return !afterCode && /^[\w./-]+$/.test(line) && startsForm(next) ? "code" : "output";
}

/** Whether `line` goes on with a sentence that was wrapped, or broken at a link. */
function continues(paragraph: string, line: string): boolean {
  return (
    (paragraph.length >= MIN_WRAP_WIDTH ? /^[\p{Ll},.]/u : /^[,.] /).test(line) &&
    /[\p{L},]$/u.test(paragraph.slice(-2))
  );
}

/** Tells prose, code and output apart in text that marks none of them. Every line with text lands in one piece. */
export function piecesIn(lines: string[], firstLine: number): PagePiece[] {
  const pieces: PagePiece[] = [];
  const startOf = (index: number): string => (lines[index] ?? "").trim().slice(0, TELLING_LENGTH);
  for (let index = 0; index < lines.length; index++) {
    const start = startOf(index);
    if (start === "") continue;
    const previous = pieces.at(-1);
    const kind = kindOf(start, startOf(index + 1), previous);
    const isForm =
      kind === "code" ||
      (kind === "output" && (STARTS_FORM.test(start.replace(RESULT, "").trim()) || start.endsWith(",")));
    const end = isForm ? endOfForm(lines, index) : index;
    const whole = lines
      .slice(index, end + 1)
      .map((line) => line.trimEnd())
      .join("\n");
    const text = kind === "prose" ? whole.trim() : whole.trimEnd();
    if (kind === "prose" && previous?.kind === "prose" && continues((lines[index - 1] ?? "").trim(), text)) {
      previous.text += `\n${text}`;
    } else {
      pieces.push({ kind, text, line: firstLine + index });
    }
    index = end;
  }
  return pieces;
}
