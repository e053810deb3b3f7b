import type { ColumnOptions } from "../base/column-options.js";
import { InputError } from "../base/errors.js";
import { show } from "../base/words.js";
import { type Cell, type Column, cellAt, isMissing, refuseCell, type Voice } from "./cell.js";
import { columnDays, SERIAL_1970 } from "./column-days.js";
import { columnNumbers } from "./column-numbers.js";

export interface Stamps {
  /** One per cell; NaN where it is missing. */
  times: Float64Array;
  /** "dated": seconds since 1970 on the log's own clock. "clock": seconds. "plain": the column's own unit. */
  scale: "dated" | "clock" | "plain";
}

export const DAY = 86_400;

const TIME =
  /T?(?<!\d)(\d{1,3}):([0-5]\d)(?::([0-5]\d|60)([.,]\d+)?)?(?![\d:])(?: ?([ap])\.?m\b\.?)?(?: ?([a-z]{1,5}\b)? ?(?:([+-])(\d\d?):?(\d\d)?)?)/i;
const COMPACT = /^((?:19|20)\d{6})[T _-]?(\d\d)(\d\d)(\d\d)(?!\d)/;
const EXAMPLE = "it must be a time such as 2026-02-01 07:02:47";

interface Stamp {
  date: string;
  /** Since midnight; undefined for a date alone. */
  seconds?: number;
  /** Seconds ahead of UTC, or the name of a zone, or "" for none. */
  zone: number | string;
}

function split(cell: Cell): Stamp {
  const text = String(cell).replace(COMPACT, "$1 $2:$3:$4");
  const match = TIME.exec(text);
  if (!match) return { date: text, zone: "" };
  const [whole, h, m, s = 0, fraction = "", half, name = "", sign, zoneHours, zoneMinutes = 0] = match;
  const date = `${text.slice(0, match.index)} ${text.slice(match.index + whole.length)}`.trim();
  const hour = half ? (Number(h) % 12) + (/p/i.test(half) ? 12 : 0) : Number(h);
  const offset = Number(`${sign}1`) * (Number(zoneHours) * 3600 + Number(zoneMinutes) * 60);
  const seconds = hour * 3600 + Number(m) * 60 + Number(s) + Number(fraction.replace(",", "."));
  return {
    date,
    seconds: date && hour > 24 ? Number.NaN : seconds,
    zone: sign ? offset : /^(z|utc|gmt)$/i.test(name) ? 0 : name,
  };
}

/** Unix times, in seconds down to nanoseconds, and serial dates are known by their size. */
function numericStamps(column: Column, options: ColumnOptions, voice: Voice): Stamps {
  const times = columnNumbers(column, options, voice);
  const bad = times.findIndex((time, i) => !Number.isFinite(time) && !isMissing(column.cells[i]));
  if (bad >= 0) refuseCell(column, bad, "it must be a number, like the first of the column");
  const within = (low: number, high: number): boolean => !times.some((time) => time < low || time > high);
  const perSecond = [1, 1e3, 1e6, 1e9].find((factor) => within(6e8 * factor, 4e9 * factor));
  if (perSecond) {
    voice.note(`${show(column.name)} is read as Unix time, so hours are in UTC and gaps in seconds`);
    return { times: times.map((time) => time / perSecond), scale: "dated" };
  }
  const onGrid = (perUnit: number, slack: number): boolean =>
    !times.some((time) => Math.abs(time * perUnit - Math.round(time * perUnit)) > slack);
  const serial = within(20_000, 70_000);
  // Whole seconds make long fractions of a day, unlike times that were rounded to a few decimals.
  if (serial && onGrid(DAY, 0.05) && !onGrid(1000, 1e-6)) {
    voice.note(`${show(column.name)} is read as a spreadsheet's serial dates, so gaps are in seconds`);
    return { times: times.map((time) => Math.round((time - SERIAL_1970) * DAY)), scale: "dated" };
  }
  const days = serial ? ", which is days if they are a spreadsheet's serial dates" : "";
  voice.note(`${show(column.name)} holds plain numbers, so gaps are in their unit${days}`);
  return { times, scale: "plain" };
}

/** The arrival times of a column, with the days from `dates` if it has none of its own. */
export function columnStamps(
  column: Column,
  dates: Column | undefined,
  options: ColumnOptions,
  voice: Voice,
): Stamps {
  const start = column.cells.findIndex((cell) => !isMissing(cell));
  if (start < 0) throw new InputError(`${show(column.name)} has no values`);
  const first = split(column.cells[start]);
  if (
    first.seconds === undefined &&
    !options.dateColumn &&
    /^[+-]?[\d ]*[.,]?\d*(e[+-]?\d+)?$/i.test(first.date)
  )
    return numericStamps(column, options, voice);

  const source = options.dateColumn || !first.date ? dates : undefined;
  const firstAt = new Map<string, number>();
  const dateTexts = new Array<string>(column.cells.length);
  let timed = false;
  const seconds = new Float64Array(column.cells.length).map((_, i) => {
    if (isMissing(column.cells[i]) || (source && isMissing(source.cells[i]))) return Number.NaN;
    const stamp = split(column.cells[i]);
    if (Number.isNaN(stamp.seconds) || (stamp.seconds === undefined && (source || !first.date)))
      refuseCell(column, i, "it must be a time of day such as 7:02:47");
    if (!source && !stamp.date !== !first.date)
      refuseCell(column, i, `${EXAMPLE}, or all must lack the date`);
    timed ||= stamp.seconds !== undefined;
    dateTexts[i] = source ? split(source.cells[i]).date : stamp.date;
    if ((source || stamp.date) && !firstAt.has(dateTexts[i])) firstAt.set(dateTexts[i], i);
    if (stamp.zone === first.zone) return stamp.seconds ?? 0;
    if (typeof stamp.zone === "number" && typeof first.zone === "number")
      return (stamp.seconds ?? 0) - stamp.zone + first.zone;
    return refuseCell(
      column,
      i,
      `its zone is unlike the first (${cellAt(column, start)}); give all an offset or none`,
    );
  });
  if (!timed && !source)
    refuseCell(
      column,
      start,
      `${EXAMPLE}; for dates and times apart, name the times and add ${voice.spell("dateColumn", "NAME")}`,
    );
  if (!source && !first.date) {
    voice.note(
      `${show(column.name)} has no dates, so all is taken as one day; else use ${voice.spell("dateColumn", "NAME")}`,
    );
    return { times: seconds, scale: "clock" };
  }
  if (source && !options.dateColumn) voice.note(`the dates are taken from ${show(source.name)}`);
  const days = columnDays(source ?? column, firstAt, options.dateOrder, voice);
  return {
    times: seconds.map((time, i) => time + (days.get(dateTexts[i]) ?? Number.NaN) * DAY),
    scale: "dated",
  };
}
