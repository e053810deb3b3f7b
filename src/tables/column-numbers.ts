import type { NumberOptions } from "../base/column-options.js";
import { parseQuantity } from "../base/units.js";
import { type Cell, type Column, cellAt, refuseCell, type Voice } from "./cell.js";
import { modelSpelling } from "./quantity.js";

type Mark = "point" | "comma";

const FORMS: Record<Mark, RegExp> = {
  point: /^[+-]?((\d+|[1-9]\d{0,2}([, '’]\d{3})+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  comma: /^[+-]?((\d+|[1-9]\d{0,2}([. '’]\d{3})+)(,\d+)?|,\d+)(e[+-]?\d+)?$/i,
};
/** The commonest of those, which need no rewriting. */
const PLAIN: Record<Mark, RegExp> = { point: /^\d+(\.\d+)?$/, comma: /^\d+$/ };
const DURATION = /^(-?)(\d+):([0-5]\d)(?::([0-5]\d))?([.,]\d+)?$/;

/** A number within a longer cell, as in "1 234,5 ms". */
const DIGITS = /[.,]?\d(?:[.,'’]?\d| \d{3}(?!\d))*/g;
const GROUPING: Record<Mark, RegExp> = { point: /[, '’]/g, comma: /[. '’]/g };

export const isNumeral = (text: string): boolean => FORMS.point.test(text) || FORMS.comma.test(text);

const withPoint = (numeral: string, mark: Mark): string =>
  numeral.replace(GROUPING[mark], "").replace(",", ".");

/** A cell such as "1,5 min" or "12,5%" as a model file would spell it; undefined if it is no such thing. */
function spelling(cell: string, mark: Mark): string | undefined {
  // 13/02 is a date, not a fraction.
  if (cell.length > 80 || /^0\d\/|\/0\d/.test(cell)) return undefined;
  // The forms that programs write have a point, whatever the table's mark.
  const programs = modelSpelling(cell);
  const sound = (cell.match(DIGITS) ?? []).every((digits) => FORMS[mark].test(digits));
  const text =
    programs !== cell ? programs : sound && cell.replace(DIGITS, (digits) => withPoint(digits, mark));
  return text && parseQuantity(text) ? text : undefined;
}

function fits(cell: Cell, mark: Mark): boolean {
  if (typeof cell === "number") return false;
  if (isNumeral(cell)) return FORMS[mark].test(cell);
  return modelSpelling(cell) === cell && spelling(cell, mark) !== undefined;
}

/** The mark that the column's own values prove. Only if they prove none does the table's delimiter count. */
function decimalMark(column: Column, voice: Voice): Mark {
  const first = { point: -1, comma: -1, either: -1 };
  for (const [i, cell] of column.cells.entries()) {
    if (typeof cell === "number" || !/[.,]/.test(cell)) continue;
    if (first.point >= 0 && PLAIN.point.test(cell)) continue;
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

/** What a cell holds: a bare number, seconds written as on a clock, or a model file's text such as "80%". */
export type Reading = number | { clock: number } | { text: string };

/** Reads a column's cells by index; undefined where a cell is none of those. */
export function cellReader(
  column: Column,
  options: NumberOptions,
  voice: Voice,
): (index: number) => Reading | undefined {
  const mark = options.decimal ?? decimalMark(column, voice);
  let unit: number | undefined;

  function clockSeconds([, sign, high, middle, low, fraction = ""]: string[], index: number): number {
    const whole = Number(high) * 60 + Number(middle);
    if (low) return Number(`${sign}${whole * 60 + Number(low)}${fraction.replace(",", ".")}`);
    unit ??= shortUnit(column, index, options, voice);
    return Number(`${sign}${whole}${fraction.replace(",", ".")}`) * unit;
  }

  return (index) => {
    const cell = column.cells[index];
    if (typeof cell === "number") return cell;
    if (PLAIN[mark].test(cell)) return Number(cell);
    if (FORMS[mark].test(cell)) return Number(withPoint(cell, mark));
    const clock = DURATION.exec(cell);
    if (clock) return { clock: clockSeconds(clock, index) };
    const text = spelling(cell, mark);
    if (text) return { text };
    if (fits(cell, mark === "point" ? "comma" : "point"))
      refuseCell(column, index, `that is no number with a decimal ${mark}`);
    return undefined;
  };
}
