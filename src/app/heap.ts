import { setFlagsFromString } from "node:v8";

/**
 * Reading many answers leaves much garbage, and on a large machine V8 lets the heap reach four times what is in use.
 * Changing a flag makes Node compile its own modules again, so a short command does without.
 */
export function keepHeapSmall(): void {
  setFlagsFromString("--heap-growing-percent=12");
}
