/** In an answer's `errors`, this stands for whatever differs from one user to the next. */
const WILDCARD = /…|\.\.\./;

const MODULE_CHATTER = /\([^()\n]{0,200} in (?:unnamed )?module [^()]{0,400}\)/g;

/** A function's class is named after the user's namespace and the function. */
const FUNCTION_CLASS = /(?<![\w$.])(?:[a-z]\w{0,60}\.){0,12}[a-z]\w{0,60}\$[\w$]+/g;

/** Patterns for the text that Clojure and the JVM print around every error: its location and its stack trace. */
const FRAMING = [
  MODULE_CHATTER,
  /^[ \t]*(?:at [\w$./<>-]+ ?\([^)\n]*\)|\.\.\. \d+ more|[\w$./!?*<>-]+ \([\w-]+\.(?:java|clj[cs]?):\d+\))[ \t]*$/gm,
  /(?:\bat (?:\S{1,200} )?|compiling:|(?<=\s)[\w$.]{1,200} )\([^()\s]{1,300}:\d+\)\.?/g,
  /\bExecution error\b(?= \(| +$)|Exception in thread "[^"\n]{0,80}"|Caused by:|Full report at:\s+\S+/gm,
  // These match stack frames as CIDER lists them, and as they appear in an exception printed as data.
  /^[ \t]{0,60}[\w.-]{1,80}: +-?\d+ +[^\s/]{1,200}\/[^\s`]+/gm,
  /\[[\w$.]{1,200} [\w$<>]{1,80} (?:"[^"\n]{1,80}"|nil) -?\d+\]/g,
  /#error \{|^ ?:(?:cause|via|trace)\b|\[\{:type\b|^ {3}:(?:message|at)\b|\d\. Unhandled\b/gm,
  // Clojure 1.9 follows a macro's spec error with all of spec's data about it.
  /^In: \[[\d ]*\] val: .*|#:clojure\.spec\.alpha\{:problems .*/gm,
];

/** Patterns for text that a program prints with an error, and that a person who only names the error would not type. */
const PASTED = [
  /\b(?:(?:Execution|Syntax) error (?:\(|at|compiling|reading|macroexpanding)|Error printing return value)/,
  /\b(?:Exception in thread|Reflection warning,|WARNING: |Error: )/,
  /(?:Exception|Error|ExceptionInfo):? +[\w'[(:]{1,60}[^\n]{0,600}\(\S{1,300}:\d+\)/,
  /\w\.\w{0,60}(?:Exception|Error|ExceptionInfo):/,
  // CIDER's heading, and an exception printed as data.
  /\d\. (?:Unhandled|Caused by) \w{1,20}\.|#error \{/,
  /\w[.$]\w{1,60} cannot be cast to |Cannot invoke "/,
  // Up to Clojure 1.9, the REPL's message starts with the bare class name. In prose, a lower-case word would follow.
  /^[A-Z]\w{1,60}(?:Exception|Error) +(?:[A-Z]\S|\w{1,60}\.\w)|```\s{0,9}[A-Z]\w{1,60}(?:Exception|Error)\b/m,
];

/** Patterns for an error's message alone, which is often pasted without the line that gives its location. */
const HEADLESS = [
  /\b(?:passed to|ISeq from|No such (?:var|namespace)|resolve (?:symbol|classname|var)|No matching clause): \S/,
  /\b(?:Duplicate key|Invalid (?:token|number)|For input string|Assert failed): \S| - failed: \S|\(No such file or/,
];

/** Whether the text holds an error as a program printed it, and not only its name. */
export function isPastedError(text: string): boolean {
  return PASTED.some((mark) => mark.test(text));
}

/** Whether the text holds a pasted error, or just the message of an error. */
export function quotesError(text: string): boolean {
  return isPastedError(text) || HEADLESS.some((mark) => mark.test(text));
}

/** Returns the text with any pasted error taken out of its code block and stripped of locations and stack frames. */
export function withoutFraming(text: string): string {
  const unfenced = text.replace(/```(.*?)```/gs, (block, inside) => (quotesError(block) ? `\n${inside}\n` : block));
  return FRAMING.reduce((rest, pattern) => rest.replace(pattern, " "), unfenced).replace(FUNCTION_CLASS, "function");
}

/** An error that is pasted without a fence, from its first word to the end of the next line. */
const ERROR_LINE =
  /(?<!\S)(?:\S*(?:Exception|Error)|\S+ (?:error (?:\(|at |compiling|reading|macroexpanding)|warning,)|(?:class )?\S+ cannot be cast).*(?:\n.*)?/g;

/** Returns what a person wrote around a pasted error. */
export function storyAround(text: string): string {
  return withoutFraming(text.replace(ERROR_LINE, ""));
}

/** Each rewrite removes one way in which the same error differs between users, JVMs or Clojure versions. */
const REWRITES: [RegExp, string][] = [
  [MODULE_CHATTER, " "],
  [/\b(?:java\.base\/|class (?=[\w$.[]{1,200} cannot be cast))/g, ""],
  [/Cannot cast (\S{1,200}) to /g, "$1 cannot be cast to "],
  [/(cannot be cast to) class /g, "$1 "],
  [/(?<![\w$.])([\w$.]{1,200}) cannot be cast to \1(?![\w$]|\.\w)/g, "cannot be cast to its namesake"],
  [FUNCTION_CLASS, "AFunction"],
  [/(?<![\w$.])(?:[a-z]\w{0,60}\.){1,12}(?=[A-Z])/g, ""],
  [/(?:\(\d+\) )?passed to(?: keyword)?: :\S+/g, "passed to: Keyword"],
  // Clojure 1.12 reworded this message.
  [/Unable to find static field: /g, "no matches found for static method "],
  [/\bPersistent(?:Array|Hash)Map\b/g, "PersistentMap"],
];

/** The words of an error message that stay the same wherever it happens, with a space on either side of each. */
export function errorSignature(text: string): string {
  const plain = REWRITES.reduce((rest, [pattern, replacement]) => rest.replace(pattern, replacement), text);
  return ` ${(plain.toLowerCase().match(/\p{L}+/gu) ?? []).join(" ")} `;
}

/** The fixed parts of one `errors` entry, in order, as signatures. */
export function errorPattern(entry: string): string[] {
  return errorSignature(entry.split(WILDCARD).join(" cljbotwildcard "))
    .split("cljbotwildcard")
    .filter((part) => part.trim() !== "");
}

export function matchesError(pattern: string[], signature: string): boolean {
  let from = 0;
  for (const part of pattern) {
    const at = signature.indexOf(part, from);
    if (at === -1) return false;
    from = at + part.length - 1;
  }
  return pattern.length > 0;
}

/** Phrases that many different errors share, and that therefore say little about which error occurred. */
const FAMILY =
  /cannot be cast to|don t know how to create|wrong number of args|passed to|cannot invoke|because +is null/g;

/**
 * Returns how specific a pattern is, as a count of characters. An exception's class counts far less than its message,
 * and the shared phrases in `FAMILY` count less than the types that tell those errors apart.
 */
export function specificity(pattern: string[]): number {
  return pattern
    .join("")
    .replace(/\S+(?:exception|error) /g, "e ")
    .replace(FAMILY, "kind").length;
}
