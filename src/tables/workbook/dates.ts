// A workbook stores dates, times and durations as days, and only a cell's format tells them from numbers.
import { detached } from "../cell.js";

/** "elapsed" is a format such as [h]:mm, whose hours go past 24. */
export type Format = "number" | "date" | "time" | "elapsed";

const DAY_MS = 86_400_000;
export const EPOCH_1900 = Date.UTC(1899, 11, 30);
export const EPOCH_1904 = Date.UTC(1904, 0, 1);

/** The formats that ECMA-376 numbers in advance, with those for East Asia and Thailand. */
const BUILT_IN: [first: number, last: number, format: Format][] = [
  [46, 46, "elapsed"],
  [79, 79, "elapsed"],
  [18, 21, "time"],
  [32, 33, "time"],
  [45, 47, "time"],
  [14, 22, "date"],
  [27, 36, "date"],
  [50, 58, "date"],
  [71, 81, "date"],
];

/** Below so many days a value is a duration: a date would lie in the epoch's first year, or before 1954. */
const LONGEST_DURATION = { date: 366, time: 20_000, elapsed: Infinity };

export const builtInFormat = (id: number): Format =>
  BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? "number";

/** What a format's code, such as yyyy-mm-dd or 0.0 "s", makes of a number. */
export function formatOfCode(code: string): Format {
  const bare = code.slice(0, 255).replace(/"[^"]*"|[\\_*]./g, "");
  if (/\[(h+|m+|s+)\]/i.test(bare)) return "elapsed";
  // Brackets hold colours, conditions and locales. Later sections are for negatives and text.
  const [letters] = bare.replace(/\[[^\]]*\]|(?<=s)[.,]0+|general|standard/gi, "").split(";");
  if (/[0#?]/.test(letters)) return "number";
  if (/[yd]/i.test(letters)) return "date";
  return /[hs]/i.test(letters) ? "time" : /m/i.test(letters) ? "date" : "number";
}

const isoText = (time: number): string => new Date(time).toISOString().replace(/(\.000)?Z/, "");

function durationText(milliseconds: number): string {
  const length = Math.abs(milliseconds);
  const afterHours = isoText(length % DAY_MS).slice("1970-01-01T00".length);
  return `${milliseconds < 0 ? "-" : ""}${Math.floor(length / 3_600_000)}${afterHours}`;
}

/** A count of days as a text table would have it: 2026-02-01, 2026-02-01T07:02:47 or 26:00:01.500. */
export function serialText(days: number, format: Exclude<Format, "number">, epoch: number): string {
  if (!(Math.abs(days) < 2_900_000)) return "#VALUE!";
  const milliseconds = Math.round(days * DAY_MS);
  if (days < LONGEST_DURATION[format]) return durationText(milliseconds);
  return detached(isoText(epoch + milliseconds).replace(/T00:00:00$/, ""));
}

/** The same for a cell stored in ISO 8601, which is on the workbook's own clock, never the machine's. */
export function isoCellText(stored: string, format: Format, epoch: number): string {
  const text = stored.trim().replace(/^T|Z$/g, "");
  const time = /^\d{4}-\d\d-\d\d(T[\d:.]+)?$/.test(text) ? Date.parse(`${text}Z`) : Number.NaN;
  if (Number.isNaN(time)) return detached(text);
  const days = (time - epoch) / DAY_MS;
  if (format === "elapsed") return serialText(days, format, epoch);
  // Writers put a time of day on the last or the last but one day of 1899.
  return serialText(text.startsWith("1899") ? ((days % 1) + 1) % 1 : days, "date", epoch);
}
