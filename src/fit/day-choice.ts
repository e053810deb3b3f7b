// Words a set of days as the options `weekdays` and `dates`.
import { isoDay } from "../tables/parse-day.js";
import { WEEKDAYS, weekdayOf } from "../tables/weekdays.js";

export interface NamedDays {
  weekdays: string;
  /** Only if the weekdays have other days too. */
  dates?: string;
}

/** The first and last of each run of neighbours in `all` that are chosen. */
function runsOf(all: number[], chosen: Set<number>): [number, number][] {
  const runs: [number, number][] = [];
  for (const [i, item] of all.entries()) {
    if (!chosen.has(item)) continue;
    if (chosen.has(all[i - 1])) runs[runs.length - 1][1] = item;
    else runs.push([item, item]);
  }
  return runs;
}

const spelt = (runs: [number, number][], name: (item: number) => string, mark: string): string =>
  runs.map(([first, last]) => (first === last ? name(first) : name(first) + mark + name(last))).join(",");

/** The options that keep `days`, and none of the others among `all`, which are in order. */
export function nameDays(days: number[], all: number[]): NamedDays {
  const onWeekdays = new Set(days.map(weekdayOf));
  const short = (weekday: number): string => WEEKDAYS[weekday].slice(0, 3).toLowerCase();
  const weekdays = spelt(runsOf([...WEEKDAYS.keys()], onWeekdays), short, "-");
  const alike = all.filter((day) => onWeekdays.has(weekdayOf(day)));
  if (alike.length === days.length) return { weekdays };
  return { weekdays, dates: spelt(runsOf(alike, new Set(days)), isoDay, ":") };
}

/** As a message names options. */
export const asOptions = ({ weekdays, dates }: NamedDays): string =>
  `\`weekdays: ${weekdays}\`${dates ? ` \`dates: ${dates}\`` : ""}`;
