import { printParseErrorCode, visit } from "jsonc-parser";
import { errorAt } from "../errors.ts";
import { MAX_NESTING, MAX_RECORD_LENGTH, TOO_DEEP, TOO_LONG } from "./limits.ts";

export type JsonObject = Record<string, unknown>;

/** The top-level values of a file: one for JSON, one a line for JSON Lines. */
export interface JsonValues {
  values: { value: unknown; line: number }[];
  /** The line on which an object or a list starts. */
  lineOf(value: unknown): number | undefined;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Parses one JSON value. `JSON.parse` is not used because it gives no line numbers and silently accepts duplicate keys.
 */
function parseValue(text: string, firstLine: number, file: string, lines: WeakMap<object, number>): unknown {
  const top: unknown[] = [];
  const open: (JsonObject | unknown[])[] = [top];
  let key = "";
  const add = (value: unknown): void => {
    const parent = open.at(-1) ?? top;
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  };
  const begin = (value: JsonObject | unknown[], line: number): void => {
    if (open.length > MAX_NESTING) throw errorAt(file, firstLine + line, TOO_DEEP);
    add(value);
    open.push(value);
    lines.set(value, firstLine + line);
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin(Object.create(null), line),
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty(name, _offset, _length, line) {
        if (Object.hasOwn(open.at(-1) ?? top, name)) throw errorAt(file, firstLine + line, `"${name}" is given twice`);
        key = name;
      },
      onError(code, offset, length, line, column) {
        const fault = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        const isAtEnd =
          text.slice(offset + length).trim() === "" && (length === 0 || !/[\]}]/.test(text.charAt(offset)));
        const cause = isAtEnd
          ? "the JSON stops in the middle; is the file cut short?"
          : `this is not JSON: ${fault} at column ${column + 1}`;
        throw errorAt(file, firstLine + line, cause);
      },
    },
    { allowTrailingComma: true },
  );
  return top[0];
}

export function parseJson(text: string, file: string): JsonValues {
  const lines = new WeakMap<object, number>();
  const isJsonLines = /^\s*\{[^\n]*\}[ \t]*\n\s*\S/.test(text) && !/^\s*[^\n]*\n\s*[,\]}]/.test(text.trimStart());
  const values = (isJsonLines ? text.split("\n") : [text]).flatMap((part, index) => {
    if (part.trim() === "") return [];
    if (isJsonLines && part.length > MAX_RECORD_LENGTH) throw errorAt(file, index + 1, TOO_LONG);
    return [{ value: parseValue(part, index + 1, file, lines), line: index + 1 }];
  });
  return { values, lineOf: (value) => (typeof value === "object" && value ? lines.get(value) : undefined) };
}
