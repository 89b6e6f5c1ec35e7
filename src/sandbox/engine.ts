import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSSyncVariant,
} from "quickjs-emscripten-core";
import { MEMORY_LIMIT_MB } from "./limits.ts";

interface Memory {
  buffer: ArrayBuffer;
}

// Node has WebAssembly, but TypeScript declares it only in the DOM's types.
declare const WebAssembly: { Memory: new (pages: { initial: number; maximum: number }) => Memory };

const PAGES_PER_MB = 16;
/** What this QuickJS build asks for at the start. */
const INITIAL_MEMORY_MB = 16;
/** This build has 5 MB of stack. The limit is lower so that QuickJS detects an overflow before the stack runs out. */
const STACK_BYTES = 4 * 1024 * 1024;
/** QuickJS reports a failed allocation in many ways, so any error with the heap this full counts as out of memory. */
const NEARLY_FULL = 0.95;

const require = createRequire(import.meta.url);
const NBB = join(dirname(require.resolve("nbb")), "lib");
const COMPILED = join(import.meta.dirname, "..");

/** Stands in for each of Node's modules while nbb starts. It does nothing, and says that no file exists. */
const INERT_MODULE = `
  const root = () => "/";
  export { root as cwd, root as resolve, root as dirname, root as pathToFileURL };
  export const delimiter = ":", platform = "", existsSync = () => false, createRequire = () => () => {};`;

const GLOBALS = `
  globalThis.global = globalThis;
  globalThis.console = { log() {}, warn() {}, error() {} };
  globalThis.performance = { now: () => Date.now() };`;

function moduleName(importer: string, name: string): string {
  if (name === "nbb") return "nbb/nbb_api.js";
  return name.startsWith(".") ? posix.join(posix.dirname(importer), name) : `inert/${name}`;
}

function moduleSource(name: string): string {
  if (name.startsWith("inert/")) return INERT_MODULE;
  return readFileSync(name.startsWith("nbb/") ? join(NBB, posix.basename(name)) : join(COMPILED, name), "utf8");
}

/** QuickJS in a bounded WebAssembly memory. No host function is bound: only text goes in and comes out. */
export class Engine {
  readonly #memory: Memory;
  readonly #context: QuickJSContext;
  #snapshot = new Uint8Array();
  #deadline = Number.POSITIVE_INFINITY;

  private constructor(memory: Memory, context: QuickJSContext) {
    this.#memory = memory;
    this.#context = context;
    context.runtime.setMaxStackSize(STACK_BYTES);
    context.runtime.setInterruptHandler(() => this.late);
  }

  /** Starts an engine whose global `guest` holds the exports of one module of `guest/`. */
  static async boot(module: string): Promise<Engine> {
    const wasmMemory = new WebAssembly.Memory({
      initial: INITIAL_MEMORY_MB * PAGES_PER_MB,
      maximum: MEMORY_LIMIT_MB * PAGES_PER_MB,
    });
    const variant: QuickJSSyncVariant = require("@jitl/quickjs-wasmfile-release-sync").default;
    const runtime = (await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory }))).newRuntime();
    const engine = new Engine(wasmMemory, runtime.newContext());
    runtime.setModuleLoader(moduleSource, moduleName);
    engine.#run(`${GLOBALS}
      import("./sandbox/guest/${module}.js").then(
        (exports) => { globalThis.guest = exports },
        (error) => { globalThis.failure = error + "\\n" + error.stack });
      ""`);
    runtime.executePendingJobs();
    runtime.removeModuleLoader();
    const failure = engine.#run(`delete globalThis.import; delete globalThis.require; globalThis.failure ?? ""`);
    if (failure) throw new Error(failure);
    return engine;
  }

  get late(): boolean {
    return performance.now() > this.#deadline;
  }

  /** A WebAssembly memory never shrinks, so an engine that has been full should be replaced. */
  get full(): boolean {
    return this.#memory.buffer.byteLength > NEARLY_FULL * MEMORY_LIMIT_MB * 1024 * 1024;
  }

  get grown(): boolean {
    return this.#memory.buffer.byteLength > 2 * this.#snapshot.length;
  }

  /** Calls an export of the guest. Throws when the guest throws or passes the time limit. */
  call(name: string, argument: unknown, limitMs = Number.POSITIVE_INFINITY): unknown {
    this.#deadline = performance.now() + limitMs;
    return JSON.parse(this.#run(`JSON.stringify(guest.${name}(${JSON.stringify(argument)}) ?? null)`));
  }

  /** Remembers the present state, for `restore`. */
  save(): void {
    this.#snapshot = new Uint8Array(this.#memory.buffer.slice(0));
  }

  /**
   * Undoes everything since `save`. Copying the memory back is enough, as it holds all of QuickJS, even the allocator.
   */
  restore(): void {
    const bytes = new Uint8Array(this.#memory.buffer);
    bytes.set(this.#snapshot);
    bytes.fill(0, this.#snapshot.length);
  }

  #run(script: string): string {
    return this.#context
      .unwrapResult(this.#context.evalCode(script, "host.js"))
      .consume(this.#context.getString.bind(this.#context));
  }
}
