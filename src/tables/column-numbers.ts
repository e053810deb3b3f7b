import type { NumberOptions } from "../base/column-options.js";
import { show } from "../base/words.js";
import { type Cell, type Column, cellAt, refuseCell, type Voice } from "./cell.js";

type Mark = "point" | "comma";

const FORMS: Record<Mark, RegExp> = {
  point: /^[+-]?((\d+|[1-9]\d{0,2}([, '’]\d{3})+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  comma: /^[+-]?((\d+|[1-9]\d{0,2}([. '’]\d{3})+)(,\d+)?|,\d+)(e[+-]?\d+)?$/i,
};
const DURATION = /^(-?)(\d+):([0-5]\d)(?::([0-5]\d))?([.,]\d+)?$/;

const fits = (cell: Cell, mark: Mark): boolean => typeof cell === "string" && FORMS[mark].test(cell);

/** The mark that the column's own values prove. Only if they prove none does the table's delimiter count. */
function decimalMark(column: Column, voice: Voice): Mark {
  const first = { point: -1, comma: -1, either: -1 };
  for (const [i, cell] of column.cells.entries()) {
    if (typeof cell === "number" || !/[.,]/.test(cell)) continue;
    const [point, comma] = [fits(cell, "point"), fits(cell, "comma")];
    const kind = point && comma ? "either" : point ? "point" : "comma";
    if ((point || comma) && first[kind] < 0) first[kind] = i;
  }
  if (first.point >= 0 && first.comma >= 0)
    refuseCell(
      column,
      first.comma,
      `it has a decimal comma, but ${cellAt(column, first.point)}; use one mark`,
    );
  if (first.comma >= 0) return "comma";
  if (first.point >= 0 || first.either < 0) return "point";

  const withComma = column.cells.findIndex((cell) => fits(cell, "point") && String(cell).includes(","));
  if (withComma >= 0 || column.delimiter === ";") {
    const choices = `${voice.spell("decimal", "comma")} or ${voice.spell("decimal", "point")}`;
    const cause = `the mark is ambiguous, for decimals or for thousands; give the decimal mark with ${choices}`;
    refuseCell(column, withComma >= 0 ? withComma : first.either, cause);
  }
  if (column.delimiter !== ",")
    voice.note(
      `${cellAt(column, first.either)}, read as a decimal; for thousands use ${voice.spell("decimal", "comma")}`,
    );
  return "point";
}

/** Seconds in the second part of 2:30. Beside 1:02:30 or 2:30.5, that is minutes and seconds. */
function shortUnit(column: Column, index: number, { durations }: NumberOptions, voice: Voice): number {
  if (durations) return durations === "h:mm" ? 60 : 1;
  if (column.cells.some((cell) => DURATION.exec(String(cell))?.slice(4).some(Boolean))) return 1;
  const choices = `${voice.spell("durations", "m:ss")} or ${voice.spell("durations", "h:mm")}`;
  return refuseCell(
    column,
    index,
    `it is ambiguous, minutes and seconds or hours and minutes; use ${choices}`,
  );
}

/** Each cell as a number, durations in seconds; NaN where a cell is neither. */
export function columnNumbers(column: Column, options: NumberOptions, voice: Voice): Float64Array {
  const mark = options.decimal ?? decimalMark(column, voice);
  const other = mark === "point" ? "comma" : "point";
  const grouping = mark === "point" ? /[, '’]/g : /[. '’]/g;
  let unit: number | undefined;
  let hasDurations = false;

  const numbers = new Float64Array(column.cells.length).map((_, i) => {
    const cell = column.cells[i];
    if (typeof cell === "number") return cell;
    if (fits(cell, mark)) return Number(cell.replace(grouping, "").replace(",", "."));
    if (fits(cell, other)) refuseCell(column, i, `that is no number with a decimal ${mark}`);
    const parts = DURATION.exec(cell);
    if (!parts) return Number.NaN;
    hasDurations = true;
    const [, sign, high, middle, low, fraction = ""] = parts;
    const whole = Number(high) * 60 + Number(middle);
    if (low) return Number(`${sign}${whole * 60 + Number(low)}${fraction.replace(",", ".")}`);
    unit ??= shortUnit(column, i, options, voice);
    return Number(`${sign}${whole}${fraction.replace(",", ".")}`) * unit;
  });
  if (hasDurations) voice.note(`the durations of ${show(column.name)} are read as seconds`);
  return numbers;
}
