import { basename, extname } from "node:path";
import { UserError } from "../errors.ts";
import { readText } from "../files/read-text.ts";
import { type ParsedAnswer, parseAnswer } from "./format.ts";
import { answerPaths } from "./paths.ts";

export interface AnswerFile extends ParsedAnswer {
  /** The file's name without its ending. */
  id: string;
  path: string;
}

/** Reads answer files and folders of them. Fails with every broken file named, so that one run shows them all. */
export function readAnswerFiles(paths: string[]): AnswerFile[] {
  const files: AnswerFile[] = [];
  const faults: string[] = [];
  for (const path of new Set(paths.flatMap(answerPaths))) {
    try {
      files.push({ id: basename(path, extname(path)), path, ...parseAnswer(readText(path), path) });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      faults.push(error.message);
    }
  }
  if (faults.length > 0) throw new UserError(faults.join("\n"));
  if (files.length === 0) throw new UserError(`${paths.join(", ")}: no answer files (*.md) here`);
  return files;
}
