// Sorts days into groups of like ones. A mean over unlike days would dilute the peak that must be staffed for.
import { roundedTo } from "../base/rounding.js";
import { counted, grouped } from "../base/words.js";
import { isoDay } from "../tables/parse-day.js";
import { weekdayOf } from "../tables/weekdays.js";
import type { Cell } from "./cells.js";
import { asOptions, type NamedDays, nameDays } from "./day-choice.js";
import {
  type DayCounts,
  dayCounts,
  dueOn,
  hourlyDispersion,
  levelDifference,
  levelOf,
  SIGNIFICANT,
  scatterIn,
  shapeDifference,
} from "./day-counts.js";
import type { FitWarning } from "./fit-warnings.js";
import { exceedsChance } from "./gamma-cdf.js";

/** `weekdays` and `dates` are the options that keep these days. */
export interface DayGroup extends NamedDays {
  days: number;
  arrivalsPerDay: number;
}

export interface Grouping {
  /** Busiest first; undefined if all days are alike. */
  groups?: DayGroup[];
  warnings: FitWarning[];
}

/** A log may begin or end with so little of a day that its level says nothing. */
function telling(days: DayCounts[]): DayCounts[] {
  const full = days.reduce((most, day) => Math.max(most, dueOn([day])), 0);
  const isCut = (day: DayCounts, i: number): boolean =>
    (i === 0 || i === days.length - 1) && dueOn([day]) < Math.min(full / 2, 200);
  return days.filter((day, i) => dueOn([day]) > 0 && !isCut(day, i));
}

/** Parts the days where no day's level lies between, as with holidays, whatever their weekdays. */
function byLevel(days: DayCounts[], dispersion: number): DayCounts[][] {
  const sorted = days.toSorted((a, b) => levelOf([a]) - levelOf([b]));
  const sets: DayCounts[][] = [];
  for (const [i, day] of sorted.entries()) {
    const below = sorted.slice(Math.max(0, i - 1), i);
    const isApart =
      i === 0 ||
      (levelOf([day]) > 1.25 * levelOf(below) && levelDifference([day], below, dispersion) > SIGNIFICANT);
    if (isApart) sets.push([day]);
    else sets[sets.length - 1].push(day);
  }
  return sets;
}

/** Starts with each weekday apart, and joins the closest two sets until all differ. */
function byWeekday(days: DayCounts[], dispersion: number): DayCounts[][] {
  const weekdays = [...new Set(days.map(({ day }) => weekdayOf(day)))];
  let sets = weekdays.map((weekday) => days.filter(({ day }) => weekdayOf(day) === weekday));
  const { variance } = scatterIn(sets, dispersion);
  const difference = (a: DayCounts[], b: DayCounts[]): number =>
    Math.max(levelDifference(a, b, dispersion, variance), shapeDifference(a, b, dispersion));
  while (sets.length > 1) {
    const pairs = sets.flatMap((a, i) => sets.slice(0, i).map((b) => ({ a, b, errors: difference(a, b) })));
    const [{ a, b, errors }] = pairs.sort((x, y) => x.errors - y.errors);
    if (errors > SIGNIFICANT) break;
    sets = [...sets.filter((set) => set !== a && set !== b), [...a, ...b]];
  }
  return sets;
}

/** Of a whole day: the longest that was watched. */
const perDay = (days: DayCounts[]): number =>
  levelOf(days) * days.reduce((most, day) => Math.max(most, dueOn([day])), 0);

/** Days may scatter without falling into groups. */
function scatterWarnings(days: DayCounts[], dispersion: number, dated: boolean): FitWarning[] {
  const { statistic, degrees, variance } = scatterIn([days], dispersion);
  if (!exceedsChance(statistic, degrees) || variance < 0.05 ** 2) return [];
  const busiest = days.reduce((a, b) => (levelOf([b]) > levelOf([a]) ? b : a));
  const choice = dated
    ? `\`dates: ${isoDay(busiest.day)}\``
    : asOptions(nameDays([busiest.day], [busiest.day]));
  const [spread, above] = [Math.sqrt(variance), levelOf([busiest]) / levelOf(days) - 1].map((x) =>
    Math.round(100 * x),
  );
  const message = `The days of the profile differ by about ${spread}% beyond chance, in no pattern, so it understates the busy ones. The busiest has ${above}% more arrivals; fit it with ${choice}.`;
  return [{ code: "days-vary", message }];
}

/** `rates` are those of the mean day, by step. Without `dated`, only the weekdays of the days are real. */
export function groupDays(cells: Iterable<Cell>, rates: number[], dated = true): Grouping {
  const days = telling(dayCounts(cells, rates));
  if (days.length < 2) return { warnings: [] };
  const dispersion = hourlyDispersion(days);
  const sets = byLevel(days, dispersion)
    .flatMap((set) => byWeekday(set, dispersion))
    .sort((a, b) => perDay(b) - perDay(a));
  const warnings = scatterWarnings(sets[0], dispersion, dated);
  if (sets.length === 1) return { warnings };
  const numbersOf = (set: DayCounts[]): number[] => set.map(({ day }) => day);
  const groups = sets.map((set) => ({
    ...nameDays(numbersOf(set), numbersOf(days)),
    days: set.length,
    arrivalsPerDay: roundedTo(perDay(set), 5),
  }));
  const [busiest, quietest] = [groups[0], groups[groups.length - 1]];
  const message = `Days differ by more than chance, so no mean day is proposed. The profile is that of the busiest ${counted(busiest.days, "day")} (${asOptions(busiest)}), with ${grouped(busiest.arrivalsPerDay)} arrivals a day where the quietest have ${grouped(quietest.arrivalsPerDay)}. For all days in turn, use \`cycle: week\`.`;
  return { groups, warnings: [{ code: "days-differ", message }, ...warnings] };
}
