import { errorAt } from "../errors.ts";
import { faqRecord } from "./faq-record.ts";
import type { Input } from "./input.ts";
import type { ImportItem } from "./item.ts";
import type { SourceOptions } from "./options.ts";
import { type Header, rowsIn } from "./rows.ts";
import { isDataExplorer, readDataExplorer } from "./stack-exchange/data-explorer.ts";

/** CSV or TSV: a team's FAQ, or the result of a Data Explorer query. */
export function readTable(text: string, header: Header, input: Input, options: SourceOptions): Iterable<ImportItem> {
  const rows = rowsIn(text, header, input.name);
  if (rows.length === 0) throw errorAt(input.name, header.line, "there are no rows under the header");
  if (isDataExplorer(new Set(header.names))) return readDataExplorer(rows, input, options);
  return rows.map(({ fields, line }) => faqRecord(fields, line, input));
}
