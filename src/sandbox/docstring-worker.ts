// This worker thread posts all of the interpreter's docstrings to its parent and then exits.
import { parentPort } from "node:worker_threads";
import { Engine } from "./engine.ts";

parentPort?.postMessage((await Engine.boot("docstrings")).call("docstrings", null));
