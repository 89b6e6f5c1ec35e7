import { className } from "./class-name.ts";

/** Maps each exception class that user code can name to its parent class. */
export const EXCEPTIONS = {
  Throwable: undefined,
  Error: "Throwable",
  AssertionError: "Error",
  StackOverflowError: "Error",
  Exception: "Throwable",
  RuntimeException: "Exception",
  ArithmeticException: "RuntimeException",
  ClassCastException: "RuntimeException",
  IllegalArgumentException: "RuntimeException",
  IllegalStateException: "RuntimeException",
  IndexOutOfBoundsException: "RuntimeException",
  NullPointerException: "RuntimeException",
  UnsupportedOperationException: "RuntimeException",
  ExceptionInfo: "RuntimeException",
  ArityException: "IllegalArgumentException",
  NumberFormatException: "IllegalArgumentException",
  IllegalFormatConversionException: "IllegalArgumentException",
  MissingFormatArgumentException: "IllegalArgumentException",
  StringIndexOutOfBoundsException: "IndexOutOfBoundsException",
} as const;

export type ExceptionName = keyof typeof EXCEPTIONS;

/** An exception as the JVM would throw it. */
export class Thrown extends Error {
  readonly kind: ExceptionName;

  constructor(kind: ExceptionName, message = "", cause?: unknown) {
    super(message, { cause });
    this.kind = kind;
  }
}

/** An error from the sandbox itself. The user's `catch` must not see it, because the JVM would not have thrown here. */
export class Refusal extends Error {}

export function needsJvm(what: string): Refusal {
  return new Refusal(`${what} needs the JVM, and this sandbox runs ClojureScript.`);
}

export function exceptionClassName(kind: ExceptionName): string {
  if (kind === "ExceptionInfo" || kind === "ArityException") return `clojure.lang.${kind}`;
  return `java.${/^(?:Illegal|Missing)Format/.test(kind) ? "util" : "lang"}.${kind}`;
}

export function isKindOf(kind: ExceptionName | undefined, ancestor: ExceptionName): boolean {
  return kind !== undefined && (kind === ancestor || isKindOf(EXCEPTIONS[kind], ancestor));
}

/** Returns the exception that the JVM throws when a value is not of the wanted class. */
export function wrongClass(x: unknown, wanted: string): Thrown {
  if (x != null) {
    return new Thrown("ClassCastException", `class ${className(x)} cannot be cast to class ${wanted}`);
  }
  const call =
    wanted === "java.lang.Number" ? '"Object.getClass()" because "x"' : `a method of ${wanted} because the value`;
  return new Thrown("NullPointerException", `Cannot invoke ${call} is null`);
}

export function wrongArity(given: number, name: string): Thrown {
  return new Thrown("ArityException", `Wrong number of args (${given}) passed to: ${name}`);
}

export function illegal(message: string): Thrown {
  return new Thrown("IllegalArgumentException", message);
}
