// The thread that runs the encoder. It says when it is ready, and then answers each text with its vector.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import { createGunzip } from "node:zlib";
import type * as Onnx from "onnxruntime-common";
import type { BaseModel } from "./base-model.ts";
import { loadTokenizer } from "./tokens.ts";
import { TRAINED_FILES } from "./trained.ts";
import type { Vector } from "./vector.ts";
import { DIMENSIONS, toVector } from "./vector.ts";

// The runtime is an optional dependency with no build for some systems, so only its types are imported.
const { InferenceSession, Tensor } = createRequire(import.meta.url)("onnxruntime-node") as typeof Onnx;

/** The patch holds, for each byte of the base model, what training added to it. */
async function trainedWeights(base: string): Promise<Uint8Array> {
  const bytes = readFileSync(base);
  let at = 0;
  // It is read as a stream, because the whole would take as much memory as the model does.
  for await (const chunk of createGunzip().end(readFileSync(TRAINED_FILES.patch)) as AsyncIterable<Buffer>)
    for (let n = 0; n < chunk.length; n++, at++) bytes[at] = (bytes[at] as number) + (chunk[n] as number);
  return bytes;
}

const base = workerData as BaseModel;
const tokensOf = loadTokenizer(base.tokenizer);
// A second thread saves 2 ms on a long question, but spins while it waits, and takes the event loop's core to do so.
const session = await InferenceSession.create(await trainedWeights(base.weights), {
  intraOpNumThreads: 1,
  enableCpuMemArena: false,
  enableMemPattern: false,
});

/** Texts are run one at a time: the model quantizes a whole batch together, so a vector would depend on its company. */
async function encode(text: string): Promise<Vector> {
  const tokens = tokensOf(text);
  const row = (value: (token: number) => number): Onnx.Tensor =>
    new Tensor(
      "int64",
      BigInt64Array.from(tokens, (token) => BigInt(value(token))),
      [1, tokens.length],
    );
  const input = { input_ids: row((token) => token), attention_mask: row(() => 1), token_type_ids: row(() => 0) };
  const states = (await session.run(input)).last_hidden_state?.data as Float32Array;
  const sum = new Float32Array(DIMENSIONS);
  for (let at = 0; at < states.length; at++)
    sum[at % DIMENSIONS] = (sum[at % DIMENSIONS] as number) + (states[at] as number);
  return toVector(sum);
}

await encode("A runtime that loads but cannot run the model fails here, before it is relied on.");
parentPort?.on("message", async (text: string) => parentPort?.postMessage(await encode(text)));
parentPort?.postMessage("ready");
