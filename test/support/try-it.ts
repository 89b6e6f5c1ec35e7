import { basename } from "node:path";
import { readAnswerFiles } from "../../src/answers/folder.ts";
import { answerPaths, BUILT_IN_FOLDER } from "../../src/answers/paths.ts";
import { tryItCode, tryItList } from "../../src/sandbox/try-it.ts";

/** A built-in answer that has the Try it button today: the one with the given id, or any. */
export function answerToTry(wanted) {
  for (const path of answerPaths(BUILT_IN_FOLDER).filter((it) => tryItList().has(basename(it, ".md")))) {
    const [{ id, text }] = readAnswerFiles([path]);
    const answer = { ...text, id, source: "built-in" };
    if (tryItCode(answer) && id === (wanted ?? id)) return answer;
  }
  throw new Error("No built-in answer has the Try it button");
}
