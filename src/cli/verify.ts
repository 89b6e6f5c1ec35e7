import { relative } from "node:path";
import { type AnswerFile, readAnswerFiles } from "../answers/folder.ts";
import { BUILT_IN_FOLDER } from "../answers/paths.ts";
import { libraryFaults } from "../answers/standards.ts";
import { clojureClasspath } from "../answers/verify/classpath.ts";
import { Jvm } from "../answers/verify/jvm.ts";
import { verifyAnswer } from "../answers/verify/verify.ts";
import { cacheFolder, readEnvironment } from "../app/settings.ts";
import { readTrainedVectors, textDigest } from "../search/meaning/trained.ts";

function filesAt(paths: string[]): AnswerFile[] {
  return readAnswerFiles(paths.length > 0 ? paths : [relative(".", BUILT_IN_FOLDER) || "."]);
}

/** `cljbot verify` runs the examples on the JVM. Resolves to whether they all pass. */
export async function verify(paths: string[], limitSeconds: number): Promise<boolean> {
  const files = filesAt(paths);
  const jvm = new Jvm(clojureClasspath(cacheFolder(readEnvironment())));
  const total = { forms: 0, skipped: 0, failed: 0 };
  try {
    for (const file of files) {
      const { forms, skipped, problems } = await verifyAnswer(file, jvm, limitSeconds);
      for (const { line, cause } of problems) console.log(`${file.path}:${line}: ${cause}`);
      total.forms += forms;
      total.skipped += skipped;
      if (problems.length > 0) total.failed++;
    }
  } finally {
    jvm.close();
  }
  console.log(`forms run: ${total.forms}; blocks marked as unable to run: ${total.skipped}`);
  console.log(`answers: ${files.length - total.failed} passed, ${total.failed} failed`);
  return total.failed === 0;
}

/** `cljbot check` checks answer files against the library's standards. Returns whether they all meet them. */
export function check(paths: string[]): boolean {
  const files = filesAt(paths);
  const faults = libraryFaults(files);
  for (const fault of faults) console.log(fault);
  // An answer that training has not seen is embedded when the bot starts, and is still found, so this is no fault.
  const trained = readTrainedVectors();
  for (const { id, path, text } of files) {
    const digest = trained.get(id)?.digest;
    if (digest === textDigest(text) || (!digest && paths.length > 0)) continue;
    console.log(
      `${path}: note: it ${digest ? "has changed" : "is new"} since training; \`npm run train\` brings the model up to date`,
    );
  }
  console.log(`answers: ${files.length}; faults: ${faults.length}`);
  return faults.length === 0;
}
