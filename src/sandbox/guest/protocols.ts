// SCI's protocols dispatch on JavaScript's types. These replacements make them dispatch on our Java classes.
import { className } from "./class-name.ts";
import { classOf } from "./classes.ts";
import { core, type Fn, field, truthy } from "./cljs.ts";
import { isNumber } from "./scalars.ts";

/** Wraps a macro that extends protocols so that `Object` becomes `default`, ClojureScript's name for any other type. */
function withDefault(extend: Fn): Fn {
  return (...args) =>
    extend(...args.map((x) => (core["symbol?"](x) && String(x) === "Object" ? core.symbol("default") : x)));
}

function isBuiltIn(x: unknown): boolean {
  return x != null && !core["record?"](x) && className(x) !== "java.lang.Object";
}

export function protocolFunctions(natives: Record<string, Fn>): Record<string, Fn> {
  const native = (name: string): Fn => natives[name] as Fn;
  return {
    "extend-type": withDefault(native("extend-type")),
    "extend-protocol": withDefault(native("extend-protocol")),
    "protocol-type-impl": (x, ...rest) => (isBuiltIn(x) ? classOf(x) : native("protocol-type-impl")(x, ...rest)),
    "satisfies?": (protocol, x) => {
      const classes = isBuiltIn(x) ? [className(x), ...(isNumber(x) ? ["java.lang.Number"] : [])] : [];
      const extended = (name: string): unknown => core["contains?"](field(protocol, "satisfies"), `class ${name}`);
      return classes.some(extended) || truthy(native("satisfies?")(protocol, x));
    },
  };
}
