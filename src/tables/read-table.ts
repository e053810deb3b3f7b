import type { Note } from "../base/context.js";
import { decodeText } from "../base/decode-text.js";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { readBytes } from "../base/read-bytes.js";
import { counted } from "../base/words.js";
import { type Cell, clean, fold } from "./cell.js";
import { csvRows, type Visit } from "./csv-rows.js";

export interface Table {
  header: string[];
  /** Undefined for a workbook or a single column. */
  delimiter?: string;
  /** Visits each row below the header that is not blank. Its cells are not cleaned yet. */
  forEach(visit: Visit<Cell>): void;
}

/** One way to split the file into cells. */
interface Layout {
  delimiter?: string;
  head: Cell[][];
  scan(width: number, visit: Visit<Cell>): void;
}

// A single column splits alike under all but the comma, which may be its decimal mark; so the comma is not first.
const DELIMITERS = ["\t", ";", ",", "|"];
const HEAD = { rows: 100, characters: 1 << 18 };

const isBlank = (cell: Cell): boolean => clean(cell) === "";
const isLabel = (cell: Cell): boolean => /^[^\d\s+.,[-]|^[\d[]+[ _]?\p{L}{2}/u.test(String(clean(cell)));

function textLayout(text: string, delimiter: string): Layout {
  const head: Cell[][] = [];
  const start = text.slice(0, HEAD.characters).split("\n", HEAD.rows).join("\n");
  try {
    csvRows(start, delimiter, 1, (cells, row) => {
      head[row - 1] = cells;
    });
  } catch {
    // The cut may fall inside quotes. A real fault is met again in the full scan.
  }
  return {
    delimiter,
    head: Array.from(head, (cells = []) => cells),
    scan: (width, visit) => csvRows(text, delimiter, width, visit),
  };
}

async function layoutsOf(bytes: Buffer, note: Note): Promise<Layout[]> {
  if (bytes.toString("hex", 0, 4) !== "504b0304") {
    // A table copied from a chat or a README comes in a code fence.
    const text = decodeText(bytes, note).replace(/^```\w*$/gm, "");
    return DELIMITERS.map((delimiter) => textLayout(text, delimiter));
  }
  const rows = await (await import("./sheet-rows.js")).sheetRows(bytes);
  const scan: Layout["scan"] = (_, visit) => {
    for (const [index, cells] of rows.entries()) visit(cells, index + 1);
  };
  return [{ head: rows.slice(0, HEAD.rows), scan }];
}

/** The header is the first row with the most expected names, and among those with the most labels. */
function findHeader(layouts: Layout[], expected: (name: string) => boolean): [Layout, row: number] {
  let best = { layout: layouts[0], row: 0, score: 0 };
  for (const layout of layouts) {
    const filled = [...layout.head.entries()].filter(([, cells]) => !cells.every(isBlank));
    for (const [position, [index, cells]] of filled.entries()) {
      const names = new Set(cells.map(fold).filter(expected)).size;
      const likeNext = cells.length === (filled[position + 1]?.[1] ?? cells).length;
      // With no name to go by, a file that starts with a value has no header, whatever text comes later.
      if (names === 0 && !(likeNext && filled[0][1].some(isLabel))) continue;
      const score = names * 1e6 + cells.filter(isLabel).length;
      if (score > best.score) best = { layout, row: index + 1, score };
    }
  }
  return [best.layout, best.row];
}

/**
 * Opens delimited text or the first sheet of a workbook. `expected` knows the folded names that the header
 * should have. Without a header there is one column, named "1". Messages leave the file's name to the caller.
 */
export async function readTable(
  path: string,
  expected: (name: string) => boolean,
  note: Note,
): Promise<Table> {
  const [layout, headerRow] = findHeader(
    await layoutsOf(await readBytes(path, LIMITS.tableBytes), note),
    expected,
  );
  const header = headerRow > 0 ? layout.head[headerRow - 1].map((cell) => String(clean(cell))) : ["1"];
  const width = header.findLastIndex((name) => name !== "") + 1;
  const delimiter = header.length > 1 ? layout.delimiter : undefined;
  const advice = delimiter === "," ? "; a value with a comma in it must be in quotes" : "";

  function forEach(visit: Visit<Cell>): void {
    let [titles, rows] = [0, 0];
    layout.scan(header.length, (cells, row) => {
      if (row === headerRow || cells.every(isBlank)) return;
      if (row < headerRow) return void titles++;
      // In text, a cell too many may have shifted the others. In a workbook it is a remark in the margin.
      if (layout.delimiter && cells.length > header.length && !cells.slice(width).every(isBlank))
        throw new InputError(`row ${row} has ${cells.length} cells but the header has ${width}${advice}`);
      if (++rows > LIMITS.tableRows)
        throw new InputError(`the table has more than the limit of ${counted(LIMITS.tableRows, "row")}`);
      visit(cells, row);
    });
    if (rows === 0) throw new InputError("the table has no rows below its header");
    if (headerRow === 0) note("there is no header, so each row is read as one value");
    if (titles > 0) note(`skipped ${counted(titles, "row")} above the header in row ${headerRow}`);
  }

  if (headerRow === 0 && layout.head.flat().every(isBlank)) {
    // Reports a fault that kept the first rows from being read.
    layout.scan(1, () => {});
    throw new InputError(`the table is empty, or its first ${HEAD.rows} rows are`);
  }
  return { header, delimiter, forEach };
}
