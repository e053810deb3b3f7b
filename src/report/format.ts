import { type MetricChoice, narrowed } from "./narrow.js";
import type { AnyResults } from "./points.js";
import { chunks } from "./text/chunks.js";
import { csvLines } from "./text/csv.js";
import { jsonPieces } from "./text/json.js";
import { latexLines } from "./text/latex.js";
import { markdownLines } from "./text/markdown.js";
import { tableLines } from "./text/table.js";

const WRITERS = {
  table: tableLines,
  json: jsonPieces,
  csv: csvLines,
  markdown: markdownLines,
  latex: latexLines,
};

export type Format = keyof typeof WRITERS;

/** Results as text, in chunks, since a large sweep would not fit in one string. */
export function formatResults(results: AnyResults, format: Format, metrics?: MetricChoice): Iterable<string> {
  return chunks(WRITERS[format](narrowed(results, metrics), metrics));
}
