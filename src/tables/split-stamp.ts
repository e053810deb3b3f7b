import type { Cell } from "./cell.js";

export interface Stamp {
  /** What is left without the time of day; "" if nothing is. */
  date: string;
  /** Since midnight; undefined for a date alone, and NaN for an hour that no day has. */
  seconds?: number;
  /** Seconds ahead of UTC, or the name of a zone, or "" for none. */
  zone: number | string;
}

/** 7:02, 07:02:47 or 07:02:47.5. */
const CLOCK = String.raw`T?(?<!\d)(\d{1,3}):([0-5]\d)(?::([0-5]\d|60)([.,]\d+)?)?(?![\d:])`;
/** PM or a.m. */
const HALF_OF_DAY = String.raw`(?: ?([ap])\.?m\b\.?)?`;
/** Z or CET. */
const ZONE_NAME = String.raw` ?([a-z]{1,5}\b)?`;
/** +02, +0200 or +02:00. */
const OFFSET = String.raw` ?(?:([+-])(\d\d?):?(\d\d)?)?`;
const TIME_OF_DAY = new RegExp(CLOCK + HALF_OF_DAY + ZONE_NAME + OFFSET, "i");

/** 20260213070247 or 20260213T070247. */
const WITHOUT_COLONS = /^((?:19|20)\d{6})[T _-]?(\d\d)(\d\d)(\d\d)(?!\d)/;

function hourOf(written: string, half?: string): number {
  if (!half) return Number(written);
  return (Number(written) % 12) + (half.toLowerCase() === "p" ? 12 : 0);
}

function zoneOf(name = "", sign?: string, hours = "0", minutes = "0"): number | string {
  if (sign) return (sign === "-" ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60);
  return /^(z|utc|gmt)$/i.test(name) ? 0 : name;
}

/** Takes the time of day out of a cell. The date stays text, since only its whole column tells its order. */
export function splitStamp(cell: Cell): Stamp {
  const text = String(cell).replace(WITHOUT_COLONS, "$1 $2:$3:$4");
  const match = TIME_OF_DAY.exec(text);
  if (!match) return { date: text, zone: "" };
  const [whole, hours, minutes, seconds = "0", fraction = "", half, name, sign, zoneHours, zoneMinutes] =
    match;
  const date = `${text.slice(0, match.index)} ${text.slice(match.index + whole.length)}`.trim();
  const hour = hourOf(hours, half);
  const sinceMidnight =
    hour * 3600 + Number(minutes) * 60 + Number(seconds) + Number(fraction.replace(",", "."));
  return {
    date,
    seconds: date && hour > 24 ? Number.NaN : sinceMidnight,
    zone: zoneOf(name, sign, zoneHours, zoneMinutes),
  };
}
