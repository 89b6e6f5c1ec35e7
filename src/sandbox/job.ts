import type { Example } from "../clojure/example.ts";

export interface Evaluation {
  /** The last form's value, pretty-printed. Null after an error. */
  value: string | null;
  /** Null when nothing was printed. */
  output: string | null;
  error: string | null;
}

export interface FoundCall {
  expression: string;
}

/** What crosses into the sandbox, as JSON. Each source of an evaluation sees what the earlier ones defined. */
export type Job = { kind: "evaluate"; sources: string[] } | { kind: "find"; example: Example };

/** What comes back. `stopped` says which limit ended the job; the rest is what it had by then. */
export interface JobResult {
  evaluations: Evaluation[];
  found: FoundCall[];
  /** Why an example is not data. */
  unreadable?: string;
  stopped?: string;
}

/** The JVM's parameter names for each var, by full name. A macro or a plain value has none. */
export type Signatures = Record<string, string[][]>;
