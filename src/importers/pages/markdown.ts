import { repairCode } from "../../clojure/repair.ts";
import { restoreAtSigns } from "../../clojure/repair-derefs.ts";
import { escapeLine } from "../../markdown/escape.ts";
import { fence } from "../../markdown/fences.ts";
import type { PagePiece } from "./lines.ts";

/** Output goes into comments, so that the block can be pasted into a REPL. */
function asCode({ kind, text }: PagePiece): string {
  return kind === "code" ? repairCode(text) : restoreAtSigns(text).replace(/^/gm, ";; ");
}

function blocksOf(run: PagePiece[]): string[] {
  if (run[0]?.kind === "prose") {
    return run.map((piece) => restoreAtSigns(piece.text).split("\n").map(escapeLine).join("\n"));
  }
  if (run.some((piece) => piece.kind === "code")) return [fence(run.map(asCode).join("\n"), "clojure")];
  return [fence(run.map((piece) => restoreAtSigns(piece.text)).join("\n"), "text")];
}

export function markdownOf(pieces: PagePiece[]): string {
  const runs: PagePiece[][] = [];
  for (const [index, piece] of pieces.entries()) {
    if (index === 0 || (piece.kind === "prose") !== (pieces[index - 1]?.kind === "prose")) runs.push([]);
    runs.at(-1)?.push(piece);
  }
  return runs.flatMap(blocksOf).join("\n\n");
}
