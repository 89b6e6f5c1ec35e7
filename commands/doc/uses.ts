import type { Answer } from "../../src/answers/answer.ts";
import { scan } from "../../src/clojure/scan.ts";
import type { Library } from "../../src/library/library.ts";
import { codeBlocks } from "../../src/markdown/code-blocks.ts";

/** A var or a reader symbol, which answers may write in several ways. */
export interface Subject {
  /** The unqualified name, which every spelling of the subject ends with. */
  name: string;
  isWrittenAs(symbol: string): boolean;
}

export function shownAnswers(library: Library): Answer[] {
  return [...library.ids()].flatMap((id) => library.get(id) ?? []);
}

/** Where the subject stands among the answer's symbols: 0 for the main one, and -1 if it is not there. */
export function placeIn({ symbols }: Answer, { name, isWrittenAs }: Subject): number {
  return symbols.findIndex((symbol) => symbol.endsWith(name) && isWrittenAs(symbol));
}

function calls({ body }: Answer, { name, isWrittenAs }: Subject): boolean {
  if (!body.includes(`(${name} `) && !body.includes(`/${name} `)) return false;
  return codeBlocks(body).some(({ code }) =>
    scan(code).some(({ text }, at, all) => text.endsWith(name) && all[at - 1]?.text.endsWith("(") && isWrittenAs(text)),
  );
}

/** The answers that are most about the subject, and then those whose code merely calls it. */
export function answersUsing(subject: Subject, answers: Answer[], limit: number): Answer[] {
  const titled = ({ title }: Answer): number => Number(title.includes(`${subject.name}\``));
  const using = answers
    .filter((answer) => placeIn(answer, subject) >= 0)
    .sort(
      (a, b) =>
        placeIn(a, subject) - placeIn(b, subject) || titled(b) - titled(a) || a.symbols.length - b.symbols.length,
    )
    .slice(0, limit);
  for (const answer of answers) {
    if (using.length === limit) break;
    if (!using.includes(answer) && calls(answer, subject)) using.push(answer);
  }
  return using;
}
