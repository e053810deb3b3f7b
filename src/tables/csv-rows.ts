import { type Options, Parser } from "csv-parse";
import type { Note } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { withoutStacks } from "../base/without-stacks.js";
import { headOf, type Layout, type Row } from "./layout.js";
import { Lines } from "./lines.js";
import { judgeQuotes } from "./stray-quotes.js";

const CHUNK = 1 << 15;
const HEAD_BYTES = 1 << 18;
/** Many programs that write these never quote a cell, so a quote may be a letter like any other. */
const SELDOM_QUOTED = ["\t", "|"];

/** The records of `text`, in batches. One whose quote is open at the end is left out. */
async function* records(text: Buffer, width: number, options: Options): AsyncGenerator<string[][]> {
  const parser = new Parser({
    ...options,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    skip_records_with_error: true,
    ltrim: true,
    from: 2,
  });
  // The parser builds an Error for each row unlike its first, so it gets a first row of the usual width.
  parser.write(`${String(options.delimiter).repeat(width - 1)}\n`);
  for (let at = 0; at < text.length; at += CHUNK) {
    withoutStacks(() => parser.write(text.subarray(at, at + CHUNK)));
    const batch: string[][] = [];
    for (let record = parser.read(); record !== null; record = parser.read()) batch.push(record);
    yield batch;
  }
  yield await parser.end().toArray();
}

/** With spaces after its closing quote, or where quotes are letters, a cell comes still in quotes. */
const isWrapped = (cell: string): boolean => cell.startsWith('"');
const unwrapped = (cell: string): string => cell.replace(/^"(.*)" *$/s, "$1");

function breaksIn(cells: string[]): number {
  let breaks = 0;
  for (const cell of cells) if (cell.includes("\n")) breaks += cell.split("\n").length - 1;
  return breaks;
}

/** The rows of delimited text, most of which have `width` cells. */
async function* csvRows(text: Buffer, delimiter: string, width: number, note: Note): AsyncGenerator<Row[]> {
  const lines = new Lines(text);
  let [number, line, doubted] = [0, 0, false];
  const rowOf = (cells: string[]): Row => ({
    number: ++number,
    cells: cells.some(isWrapped) ? cells.map(unwrapped) : cells,
  });

  /** The rows of a batch, up to the first in which a stray quote has swallowed others. */
  function soundRows(batch: string[][]): Row[] {
    const rows: Row[] = [];
    for (const cells of batch) {
      const span = 1 + breaksIn(cells);
      const verdict = span > 1 ? judgeQuotes(cells, lines.peek(line, span), delimiter, width) : "sound";
      if (verdict === "stray") break;
      if (verdict === "doubtful" && !doubted) {
        note(
          `row ${number + 1} has a quoted cell with lines that look like rows; they were read as its text`,
        );
        doubted = true;
      }
      line += span;
      rows.push(rowOf(cells));
    }
    return rows;
  }

  for await (const batch of records(text, width, { delimiter })) {
    const rows = soundRows(batch);
    yield rows;
    if (rows.length < batch.length) break;
  }
  const rest = lines.from(line);
  if (!rest.includes('"')) return;
  const fault = `row ${number + 1} has a quote (") that is not closed in that row`;
  if (!SELDOM_QUOTED.includes(delimiter))
    throw new InputError(`${fault}, so it would swallow the rows below; close it or remove it`);
  note(`${fault}, so from there on each line is a row and quotes are read as text`);
  for await (const batch of records(rest, width, { delimiter, quote: null })) yield batch.map(rowOf);
}

async function* firstRows(text: Buffer, delimiter: string): AsyncGenerator<Row[]> {
  try {
    yield* csvRows(text.subarray(0, HEAD_BYTES), delimiter, 1, () => {});
  } catch (error) {
    // The cut may fall inside quotes. A real fault is met again in the full reading.
    if (!(error instanceof InputError)) throw error;
  }
}

export async function csvLayout(text: Buffer, delimiter: string, note: Note): Promise<Layout> {
  const head = await headOf(firstRows(text, delimiter));
  return { delimiter, head, rows: (width) => csvRows(text, delimiter, width, note) };
}
