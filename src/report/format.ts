import type { ExactResults, Results } from "../results/results.js";
import { chunks } from "./chunks.js";
import { csvLines } from "./text/csv.js";
import { jsonPieces } from "./text/json.js";
import { tableLines } from "./text/table.js";

const WRITERS = { table: tableLines, json: jsonPieces, csv: csvLines };

export type Format = keyof typeof WRITERS;

/** Results as text, in chunks, since a large sweep would not fit in one string. */
export function formatResults(results: Results | ExactResults, format: Format): Iterable<string> {
  return chunks(WRITERS[format](results));
}
