// Cells such as 09:00-09:30, which name an interval, and could be mistaken for a time with its zone.
import { type Cell, type Column, isMissing, refuseCell, type Voice } from "./cell.js";

const CLOCK = String.raw`\d\d?:\d\d(?::\d\d)?(?: ?[ap]\.?m\.?)?`;
/** The end may repeat the date. */
const DATE = String.raw`(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4}[ T])?`;
const RANGE = new RegExp(
  String.raw`^(.{0,40}?(?<![\d:])${CLOCK}) ?(?:[-–—~/]|to|bis) ?${DATE}(${CLOCK})$`,
  "i",
);
const HALF_OF_DAY = / ?[ap]\.?m\.?$/i;

export interface Range {
  start: string;
  /** A time of day. */
  end: string;
}

/** "11:30-12:00 PM" starts in the other half of the day, and "1:00-1:30 PM" in the same. */
function withHalfOfDay({ start, end }: Range): string {
  const half = HALF_OF_DAY.exec(end)?.[0];
  if (!half || HALF_OF_DAY.test(start)) return start;
  const hourOf = (text: string): number => Number(/(\d\d?):\d\d/.exec(text)?.[1]) % 12;
  return `${start} ${/p/i.test(half) === hourOf(start) <= hourOf(end) ? "PM" : "AM"}`;
}

export function splitRange(cell: Cell): Range | undefined {
  const [, start, end] = RANGE.exec(String(cell)) ?? [];
  return end === undefined ? undefined : { start: withHalfOfDay({ start, end }), end };
}

/** An offset from UTC stays the same from row to row, whereas the end of an interval moves with its start. */
export function holdsRanges({ cells }: Column): boolean {
  const first = cells.slice(0, 500).filter((cell) => !isMissing(cell));
  const ranges = first.flatMap((cell) => splitRange(cell) ?? []);
  if (ranges.length <= first.length / 2) return false;
  const clockOf = (text: string): string => /\d\d?:\d\d(:\d\d)?/.exec(text)?.[0] ?? "";
  const parts = (text: string): number => clockOf(text).split(":").length;
  if (ranges.some(({ start, end }) => parts(start) !== parts(end))) return false;
  const distinct = (side: keyof Range): number => new Set(ranges.map((range) => clockOf(range[side]))).size;
  const isIso = /\dT[\d:]+-\d\d:\d\d$/.test(String(first[0]));
  return distinct("end") >= 0.9 * distinct("start") && (!isIso || distinct("end") > 3);
}

export function refuseRanges(column: Column, voice: Voice): void {
  if (!holdsRanges(column)) return;
  const index = column.cells.findIndex((cell) => splitRange(cell));
  const advice = `for a report of counts, name their column with ${voice.spell("countColumn", "NAME")}`;
  refuseCell(column, index, `that is an interval, not the time of one arrival; ${advice}`);
}
