// SCI accepts `recur` as a call's argument or as a test and then returns nonsense. The JVM refuses to compile such
// code.
import { core, items } from "./cljs.ts";
import { Thrown } from "./exceptions.ts";

/** Forms whose last subform is in tail position. */
const ENDS_IN_TAIL = /^(?:do|let|when|when-not|when-let|when-some)$/;
/** Forms in which every branch is in tail position. */
const BRANCHES = /^(?:if|if-not|if-let|if-some|cond|case)$/;
const TESTS_FIRST = /^(?:if|if-not|when|when-not)$/;
/** Forms whose content is data or is never compiled. */
const NOT_CODE = /^(?:quote|comment)$/;
/** Forms in which `(name [x] …)` defines a function, even when another function has that name. */
const HOLDS_METHODS = /^(?:letfn|reify|defrecord|deftype|extend-type|extend-protocol)$/;

function headOf(form: unknown): string {
  return core["seq?"](form) && core["symbol?"](core.first(form)) ? String(core.first(form)) : "";
}

function endsInRecur(form: unknown): boolean {
  const head = headOf(form);
  if (ENDS_IN_TAIL.test(head)) return endsInRecur(items(form).at(-1));
  return BRANCHES.test(head) ? items(form).slice(2).some(endsInRecur) : head === "recur";
}

/**
 * Throws for a `recur` outside tail position. Macros are not expanded, so code that a macro might make valid passes.
 */
export function checkTailPosition(form: unknown, isFunction: (name: string) => boolean, inMethods = false): void {
  const head = headOf(form);
  if (!core["coll?"](form) || NOT_CODE.test(head)) return;
  const parts = items(form);
  const isMethod = inMethods && core["vector?"](parts[1]);
  const misplaced = TESTS_FIRST.test(head)
    ? endsInRecur(parts[1])
    : head !== "" && !isMethod && parts.some(endsInRecur) && isFunction(head);
  if (misplaced) throw new Thrown("UnsupportedOperationException", "Can only recur from tail position");
  for (const part of parts) checkTailPosition(part, isFunction, inMethods || HOLDS_METHODS.test(head));
}
