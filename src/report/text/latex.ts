import { printable } from "../../base/printable.js";
import type { MetricChoice } from "../narrow.js";
import type { AnyResults } from "../points.js";
import { type Block, separated } from "./blocks.js";
import { type Column, paddedRows } from "./columns.js";
import { latexNumbers, latexText } from "./latex-text.js";
import { resultBlocks } from "./result-blocks.js";

function* tabularLines(columns: Column[]): Generator<string> {
  const set = columns.map((column) => ({
    ...column,
    head: latexText(column.head),
    cells: column.cells.map(column.numeric ? latexNumbers : latexText),
  }));
  yield `\\begin{tabular}{${set.map(({ right }) => (right ? "r" : "l")).join("")}}`;
  yield "\\toprule";
  let first = true;
  for (const cells of paddedRows(set)) {
    yield `${cells.join(" & ")} \\\\`;
    if (first) yield "\\midrule";
    first = false;
  }
  yield* ["\\bottomrule", "\\end{tabular}"];
}

const comment = (line: string): string => `% ${printable(line)}`;

const linesOf = (block: Block): Iterable<string> =>
  "lines" in block ? block.lines.map(comment) : tabularLines(block.columns);

/** Results as booktabs tables to \input, with what a caption would need in comments. */
export function* latexLines(results: AnyResults, choice: MetricChoice): Iterable<string> {
  yield "% Needs \\usepackage{booktabs}\n";
  yield* separated(resultBlocks(results, choice, { width: Infinity, explains: false, bars: false }), linesOf);
}
