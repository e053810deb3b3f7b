import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../base/errors.js";
import { withoutStacks } from "../base/without-stacks.js";

export type Visit<Value> = (cells: Value[], row: number) => void;

/** Whether each pair of quotes wraps a whole cell that would be the same without them. */
function quotesAreIdle(text: string, delimiter: string): boolean {
  const idle = new RegExp(`(?<![^${delimiter}\\n])"[^"${delimiter}\\n]*"(?![^${delimiter}\\n])`, "y");
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', idle.lastIndex)) {
    idle.lastIndex = at;
    if (!idle.test(text)) return false;
  }
  return true;
}

function splitLines(text: string, delimiter: string, visit: Visit<string>): void {
  for (let start = 0, row = 1; start < text.length; row++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    if (end > start) visit(text.slice(start, end).replaceAll('"', "").split(delimiter), row);
    start = end + 1;
  }
}

function parseQuoted(text: string, delimiter: string, width: number, visit: Visit<string>): void {
  let row = 0;
  const unclosed = (): InputError => new InputError(`row ${row} has a quote (") that is not closed properly`);
  // The parser ends an unclosed quote at the next one, having swallowed the rows between them.
  const swallows = (cell: string): boolean =>
    cell[0] === '"' && cell.includes("\n") && cell.split(delimiter).length >= width;
  try {
    // The parser builds an Error for each row unlike its first, so it gets a first row of the usual width.
    parse(`${delimiter.repeat(width - 1)}\n${text}`, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record: (cells: string[]) => {
        if (cells.some(swallows)) throw unclosed();
        // With spaces after its closing quote, a cell comes back still in quotes.
        if (row > 0)
          visit(
            cells.map((cell) => (cell[0] === '"' ? cell.replace(/^"(.*)" +$/s, "$1") : cell)),
            row,
          );
        row++;
        return null;
      },
    });
  } catch (error) {
    throw error instanceof CsvError ? unclosed() : error;
  }
}

/** Visits the rows of delimited text, most of which have `width` cells. Empty lines may be passed over. */
export function csvRows(text: string, delimiter: string, width: number, visit: Visit<string>): void {
  // Such text needs no parser, and is split several times faster.
  if (quotesAreIdle(text, delimiter)) splitLines(text, delimiter, visit);
  else withoutStacks(() => parseQuoted(text, delimiter, width, visit));
}
