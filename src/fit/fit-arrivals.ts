// From arrival times to a profile, groups of days and bursts.
import { filtered } from "../base/filtered.js";
import { dayFilter } from "../tables/chosen-days.js";
import { DAY, type Stamps } from "../tables/column-stamps.js";
import { type ArrivalProfile, arrivalProfile } from "./arrival-profile.js";
import { type BurstFinding, findBursts } from "./bursts.js";
import { cellsOf } from "./cells.js";
import { type DayGroup, groupDays } from "./day-groups.js";
import { type ProfileOptions, timetable } from "./timetable.js";

export interface ArrivalFit extends BurstFinding {
  profile: ArrivalProfile;
  days?: DayGroup[];
  /** Whether a gap spans a closure, such as a night or a weekend. */
  spansClosure(gap: number): boolean;
}

/** Some thirty years. Of more days, each has too few arrivals to be told from another. */
const MOST_DAYS = 10_000;

function analyse(arrivals: Stamps, resolution: number, options: ProfileOptions) {
  const table = timetable(arrivals, resolution, options);
  const rates = arrivalProfile(arrivals, table, resolution);
  return { table, ...rates, ...findBursts(arrivals.times, table, rates, resolution) };
}

function onDaysOf(group: DayGroup, { times, chosen, ...others }: Stamps): Stamps {
  const inGroup = dayFilter(group);
  const keeps = (day: number): boolean => (inGroup?.(day) ?? true) && (chosen?.keeps(day) ?? true);
  return {
    ...others,
    times: filtered(times, (time) => keeps(Math.floor(time / DAY))),
    chosen: { keeps, span: chosen?.span ?? [times[0], times[times.length - 1]] },
  };
}

/** For sorted times, not all equal, recorded to the nearest `resolution`. */
export function fitArrivals(arrivals: Stamps, resolution: number, options: ProfileOptions): ArrivalFit {
  const { times } = arrivals;
  const { table, rates, ...whole } = analyse(arrivals, resolution, options);
  if (whole.steady) return { ...whole, profile: { ...whole.profile, varies: false } };
  const hasDays = table.cycle === "day" && arrivals.scale === "dated";
  if (!hasDays || times[times.length - 1] - times[0] > MOST_DAYS * DAY) return whole;

  const { groups, warnings } = groupDays(cellsOf(table, times), rates);
  if (!groups) return { ...whole, warnings: [...warnings, ...whole.warnings] };
  const busiest = analyse(onDaysOf(groups[0], arrivals), resolution, options);
  const { profile, steady } = busiest;
  return {
    ...busiest,
    // The gaps of all days together describe none of them, so even a flat profile is the thing to use.
    profile: { ...profile, varies: true, ...(steady && { factors: profile.factors.map(() => 1) }) },
    days: groups,
    spansClosure: whole.spansClosure,
    warnings: [...warnings, ...busiest.warnings],
  };
}
