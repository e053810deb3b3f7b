import type { NumberOptions } from "../base/column-options.js";
import { LIMITS } from "../base/limits.js";
import { counted, show } from "../base/words.js";
import { type Column, isMissing, refuseCell, type Voice } from "./cell.js";
import { cellReader } from "./column-numbers.js";

/** Each cell as a count, which in a forecast need not be whole. NaN where it is missing. */
export function columnCounts(column: Column, options: NumberOptions, voice: Voice): Float64Array {
  const read = cellReader(column, options, voice);
  const counts = Float64Array.from(column.cells, (cell, i) => {
    if (isMissing(cell)) return Number.NaN;
    const count = /^closed$/i.test(String(cell)) ? 0 : read(i);
    if (typeof count === "number" && count >= 0 && count <= LIMITS.arrivals) return count;
    return refuseCell(column, i, "it must be a count from 0 to 1e13, or empty");
  });
  const missing = column.rows.filter((_, i) => Number.isNaN(counts[i]));
  if (missing.length > 0)
    voice.note(
      `${show(column.name)} is empty in ${counted(missing.length, "row")}, the first row ${missing[0]}`,
    );
  return counts;
}

/** How often each value of a histogram was seen. Shares will not do, since a fit must know the sample's size. */
export function wholeCounts(column: Column, options: NumberOptions, voice: Voice): Float64Array {
  const counts = columnCounts(column, options, voice).map((count) => count || 0);
  const bad = counts.findIndex((count) => !Number.isInteger(count));
  if (bad >= 0) refuseCell(column, bad, "a histogram needs whole counts, not shares");
  return counts;
}
