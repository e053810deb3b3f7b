import { printable } from "../../base/printable.js";
import type { MetricChoice } from "../narrow.js";
import type { AnyResults } from "../points.js";
import { type Block, separated } from "./blocks.js";
import { type Column, paddedRows } from "./columns.js";
import { resultBlocks } from "./result-blocks.js";

/** Text that no Markdown reader takes for emphasis, a link, a tag, mathematics or the end of a cell. */
const escaped = (text: string): string => printable(text).replace(/[\\`*_[\]<>|~$&#]/g, "\\$&");

/** A line must not open a list or underline a heading either. */
const prose = (line: string): string =>
  escaped(line.trim())
    .replace(/^[-+=]/, "\\$&")
    .replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2");

function* tableLines(columns: Column[]): Generator<string> {
  const set = columns.map((column) => ({
    ...column,
    head: escaped(column.head).padEnd(3),
    cells: column.numeric ? column.cells : column.cells.map(escaped),
  }));
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  let first = true;
  for (const cells of paddedRows(set)) {
    yield line(cells);
    if (first)
      yield line(cells.map(({ length }, i) => `${"-".repeat(length - 1)}${set[i].right ? ":" : "-"}`));
    first = false;
  }
}

function linesOf(block: Block): Iterable<string> {
  if ("columns" in block) return tableLines(block.columns);
  // Two spaces keep the lines apart.
  return block.lines.map((line, i) => prose(line) + (i < block.lines.length - 1 ? "  " : ""));
}

/** Results as GitHub's Markdown. */
export function markdownLines(results: AnyResults, choice: MetricChoice): Iterable<string> {
  return separated(resultBlocks(results, choice, { width: Infinity, explains: false, bars: false }), linesOf);
}
