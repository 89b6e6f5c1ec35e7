import { setFlagsFromString } from "node:v8";

/**
 * Makes V8 collect garbage sooner. Reading many answers leaves much garbage, and on a large machine V8 lets the heap
 * reach four times what is in use. Short commands skip this, because changing a flag makes Node compile its own modules
 * again.
 */
export function keepHeapSmall(): void {
  setFlagsFromString("--heap-growing-percent=12");
}
