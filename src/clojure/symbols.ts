/** The aliases that nearly everyone uses. `s` is left out: it is `clojure.string` as often as `clojure.spec.alpha`. */
const ALIASES: ReadonlyMap<string, string> = new Map([
  ["str", "clojure.string"],
  ["string", "clojure.string"],
  ["set", "clojure.set"],
  ["walk", "clojure.walk"],
  ["zip", "clojure.zip"],
  ["edn", "clojure.edn"],
  ["io", "clojure.java.io"],
  ["shell", "clojure.java.shell"],
  ["pp", "clojure.pprint"],
  ["pprint", "clojure.pprint"],
  ["math", "clojure.math"],
  ["async", "clojure.core.async"],
  ["a", "clojure.core.async"],
  ["r", "clojure.core.reducers"],
  ["spec", "clojure.spec.alpha"],
  ["json", "clojure.data.json"],
  ["csv", "clojure.data.csv"],
]);

export interface SymbolName {
  /** The namespace, with a common alias expanded. Absent for a bare name. */
  namespace?: string;
  name: string;
}

export function splitSymbol(symbol: string): SymbolName {
  const slash = symbol.indexOf("/");
  if (slash < 1 || slash === symbol.length - 1) return { name: symbol };
  const prefix = symbol.slice(0, slash);
  return { namespace: ALIASES.get(prefix) ?? prefix, name: symbol.slice(slash + 1) };
}

/** Phones and chat clients curl quotes as one types; Clojure reads only straight ones. */
export function straightenQuotes(text: string): string {
  return text.replace(/[“”„‟]/g, '"').replace(/[‘’‚‛]/g, "'");
}
