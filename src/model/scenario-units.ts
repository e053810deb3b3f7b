// Units that a scenario table states once for a column: in a row of their own, or in brackets after its name.
import { parseQuantity, unitNamed } from "../base/units.js";
import { type Cell, type Column, fold } from "../tables/cell.js";
import { splitBrackets } from "../tables/quantity.js";
import { pathOf, WORDS } from "./scenario-columns.js";

const NO_UNIT = /^[-–—]+$|^[([].*[)\]]$/;

/** What follows a number in that unit: "min" for "[min]", "/h" for "1/h" or "calls per hour", "%". */
export function suffixOf(cell: Cell = ""): string | undefined {
  const [outside, inside = outside] = splitBrackets(String(cell));
  const text = inside.replace(/^in /i, "");
  if (/^(%|per ?cent)$/i.test(text)) return "%";
  const period = /^(?:1|\p{L}*) ?(?:\/|per )(.+)$/iu.exec(text)?.[1].trim();
  return period && parseQuantity(`1/${period}`)?.kind === "rate" ? `/${period}` : unitNamed(text);
}

/** Whether the first row has units or dashes where the others have values, and so is no scenario. */
export function startsWithUnits(columns: Column[]): boolean {
  const isUnit = (cell: Cell): boolean =>
    suffixOf(cell) !== undefined || (NO_UNIT.test(String(cell)) && !/\d/.test(String(cell)));
  const isWord = (cell: Cell): boolean => /^[\p{L}# ]*$/u.test(String(cell)) && !WORDS.has(fold(cell));
  const suits = ({ name, cells: [cell] }: Column): boolean =>
    isUnit(cell) ||
    (pathOf(name) === "name" ? /^(|units?|text|einheit):?$/i.test(String(cell)) : isWord(cell));
  const statesUnit = ({ name, cells }: Column): boolean => pathOf(name) !== "timeUnit" && isUnit(cells[0]);
  return columns[0].cells.length > 1 && columns.every(suits) && columns.some(statesUnit);
}
