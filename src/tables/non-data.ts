import { type Cell, clean, fold, isMissing, TOTAL } from "./cell.js";
import type { Table } from "./read-table.js";

const AFTER_TOTAL = /^(average|avg|mean|median|min(imum)?|max(imum)?|count):?$/i;
/** "Daily total", "2026-03-02 Total" and "Average". In a log, such words may be data. */
const SUMS_UP = /\b((sub)?totals?|sum|summe|gesamt|totaal|totale|overall|all day|average|avg|mean)\b/i;

/** For the rows of a table in turn, tells what each is if it is no data. `counted` rows each stand for many. */
export function nonDataTeller(
  { header }: Table,
  main: number,
  counted: boolean,
): (cells: Cell[]) => string | undefined {
  let [rows, afterTotal] = [0, false];
  return (cells) => {
    rows++;
    const cell = clean(cells[main]);
    const label = String(clean(cells.find((other) => clean(other) !== "")));
    afterTotal = TOTAL.test(label) || (afterTotal && AFTER_TOTAL.test(label));
    if (afterTotal || (counted && SUMS_UP.test(String(cell || label)))) return "totals";
    if (typeof cell === "number" || /^\d/.test(cell)) return undefined;
    if (cell !== "" && fold(cell) === fold(header[main])) return "a repeat of the header";
    const hasUnits = counted ? cell !== "" || cells.length > 1 : !isMissing(cell);
    return rows === 1 && hasUnits && !cells.some((other) => /\d/.test(String(other))) ? "units" : undefined;
  };
}
