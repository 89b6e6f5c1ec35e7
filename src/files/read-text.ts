import { readFileSync } from "node:fs";
import { unreadable } from "../errors.ts";
import { textDecoder } from "./decode.ts";

/** Reads a text file, however an editor saved it; `-` is standard input. */
export function readText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path === "-" ? 0 : path);
  } catch (error) {
    throw unreadable(path, error);
  }
  const decode = textDecoder(path);
  return decode(bytes) + decode();
}
