import type { OpenOptions } from "../base/column-options.js";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { readBytes } from "../base/read-bytes.js";
import { counted } from "../base/words.js";
import { type Cell, isBlankRow, type Voice } from "./cell.js";
import type { Wanted } from "./find-header.js";
import { openTable } from "./open-table.js";

export interface Table {
  /** The names of the columns; without a header, their positions from "1". */
  header: string[];
  namedBy: "header" | "position" | "log";
  /** Undefined for a workbook or a single column. */
  delimiter?: string;
  /** The first rows below the header, cleaned. */
  head: Cell[][];
  /** Visits each row below the header that is not blank. Its cells are not cleaned yet. */
  forEach(visit: (cells: Cell[], row: number) => void): Promise<void>;
}

const positions = (count: number): string[] => Array.from({ length: count }, (_, i) => String(i + 1));

/** In text, a cell too many may have shifted the others. In a workbook it is a remark in the margin. */
function refuseWide(cells: Cell[], row: number, header: string[], delimiter: string): void {
  const width = header.findLastIndex((name) => name !== "") + 1;
  if (isBlankRow(cells.slice(width))) return;
  const advice = delimiter === "," && width > 1 ? "; a value with a comma in it must be in quotes" : "";
  throw new InputError(`row ${row} has ${cells.length} cells but the header has ${width}${advice}`);
}

/** Opens delimited text, a workbook or an access log. Messages leave the file's name to the caller. */
export async function readTable(
  path: string,
  wanted: Wanted,
  options: OpenOptions,
  voice: Voice,
): Promise<Table> {
  const bytes = await readBytes(path, LIMITS.tableBytes);
  const { layout, header: found, names } = await openTable(bytes, wanted, options, voice);
  const headerRow = found?.row.number ?? 0;
  const head = layout.head.filter(({ number }) => number > headerRow).map(({ cells }) => cells);
  const header =
    names ?? found?.row.cells.map(String) ?? positions(Math.max(1, ...head.map((cells) => cells.length)));
  const namedBy = names ? "log" : found ? "header" : "position";
  // Rows of a log without a header may differ in length, but a single column must stay one.
  const strictAt = found || header.length === 1 ? layout.delimiter : undefined;

  async function forEach(visit: (cells: Cell[], row: number) => void): Promise<void> {
    let [titles, rows] = [0, 0];
    for await (const batch of layout.rows(header.length)) {
      for (const { number, cells } of batch) {
        if (number === headerRow || isBlankRow(cells)) continue;
        if (number < headerRow) {
          titles++;
          continue;
        }
        if (strictAt && cells.length > header.length) refuseWide(cells, number, header, strictAt);
        if (++rows > LIMITS.tableRows)
          throw new InputError(`the table has more than the limit of ${counted(LIMITS.tableRows, "row")}`);
        visit(cells, number);
      }
    }
    if (rows === 0)
      throw new InputError(found ? "the table has no rows below its header" : "the table is empty");
    if (titles > 0) voice.note(`skipped ${counted(titles, "row")} above the header in row ${headerRow}`);
  }

  if (layout.head.length === 0) {
    // Reports a fault that kept the first rows from being read.
    await forEach(() => {});
    throw new InputError("the table has no row near its start");
  }
  if (found?.doubtful)
    voice.note(
      `row ${headerRow} is taken for the header; if it is data, use ${voice.spell("header", "false")}`,
    );
  return { header, namedBy, delimiter: header.length > 1 ? layout.delimiter : undefined, head, forEach };
}
