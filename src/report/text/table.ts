import { printable } from "../../base/printable.js";
import type { MetricChoice } from "../narrow.js";
import type { AnyResults } from "../points.js";
import { type Block, separated } from "./blocks.js";
import { columnLines } from "./columns.js";
import { resultBlocks } from "./result-blocks.js";

const linesOf = (block: Block): Iterable<string> =>
  "lines" in block ? block.lines.map(printable) : columnLines(block.columns);

/** Results for a person at a terminal, line by line. */
export function tableLines(results: AnyResults, choice: MetricChoice): Iterable<string> {
  // The two metrics that a table has at the least may make a longer line, which reads better than a second table.
  const width = choice ? 110 : 150;
  return separated(resultBlocks(results, choice, { width, explains: true, bars: true }), linesOf);
}
