import { describe } from "vitest";

/** A folder with the base model, as CLJBOT_MODEL takes it. The tests download nothing. */
export const MODEL = process.env.CLJBOT_TEST_MODEL;

export function describeModel(body) {
  describe.skipIf(!MODEL)(MODEL ? "with the model" : "with the model (skipped without CLJBOT_TEST_MODEL)", body);
}

/** Runs a suite for search by words alone, and again with the model. It is given the value of CLJBOT_MODEL. */
export function describeModes(body) {
  describe("by words", () => body("off"));
  describeModel(() => body(MODEL));
}
