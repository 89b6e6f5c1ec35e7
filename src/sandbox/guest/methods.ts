// These are the few Java methods that everyday Clojure calls. JavaScript's methods of the same names behave
// differently, so none is exposed directly.
import { className } from "./class-name.ts";
import { core, type Fn, items } from "./cljs.ts";
import { compare, equal, nth } from "./collections.ts";
import { needsJvm, wrongClass } from "./exceptions.ts";
import { plain } from "./numbers.ts";
import { PRINTED_NAMES, text } from "./printer.ts";
import { string, subs } from "./strings.ts";
import { causeOf, messageOf } from "./translate.ts";

type Methods<Target> = Record<string, (target: Target, ...args: unknown[]) => unknown>;

const OF_STRINGS: Methods<string> = {
  length: (s) => s.length,
  isEmpty: (s) => s === "",
  toUpperCase: (s) => s.toUpperCase(),
  toLowerCase: (s) => s.toLowerCase(),
  trim: (s) => s.trim(),
  charAt: nth,
  substring: subs,
  contains: (s, part) => s.includes(string(part)),
  startsWith: (s, part) => s.startsWith(string(part)),
  endsWith: (s, part) => s.endsWith(string(part)),
  indexOf: (s, part, from = 0) => s.indexOf(string(part), plain(from)),
  lastIndexOf: (s, part, from = s.length) => s.lastIndexOf(string(part), plain(from)),
  replace: (s, old, replacement) => s.replaceAll(text(old), () => text(replacement)),
  equals: (s, other) => s === other,
  equalsIgnoreCase: (s, other) => s.toLowerCase() === string(other).toLowerCase(),
  compareTo: compare,
};

const OF_LISTS: Methods<unknown> = {
  indexOf: (list, x) => items(list).findIndex((item) => equal(item, x)),
  lastIndexOf: (list, x) => items(list).findLastIndex((item) => equal(item, x)),
  contains: (list, x) => items(list).some((item) => equal(item, x)),
  size: core.count,
};

const OF_EXCEPTIONS: Methods<unknown> = { getMessage: messageOf, getCause: causeOf, getData: core["ex-data"] };

function call(name: string, target: unknown, args: unknown[]): unknown {
  if (target == null) throw wrongClass(target, "java.lang.Object");
  if (name === "toString") return text(target);
  let methods: Methods<never> = {};
  if (typeof target === "string") methods = OF_STRINGS;
  else if (target instanceof Error) methods = OF_EXCEPTIONS;
  else if (core["sequential?"](target)) methods = OF_LISTS;
  if (Object.hasOwn(methods, name)) return methods[name]?.(target as never, ...args);
  if (core["record?"](target) && core["contains?"](target, core.keyword(name)))
    return core.get(target, core.keyword(name));
  throw needsJvm(`Java interop such as .${name} on ${className(target)}`);
}

/** Returns the function that the reader substitutes for the Java method call `.name`. */
export function method(name: string): Fn {
  const f: Fn = (target, ...args) => call(name, target, args);
  PRINTED_NAMES.set(f, `.${name}`);
  return f;
}
