import { roundedTo } from "../base/rounding.js";
import { meanOf, sumOf } from "../base/sums.js";
import type { Stamps } from "../tables/column-stamps.js";
import { cellsOf, gapsAtRate, tallyOf } from "./cells.js";
import { frequencies } from "./frequencies.js";
import { exceedsChance } from "./gamma-cdf.js";
import { summary } from "./summary.js";
import { CLOSURE, type Cycle, startOf, type Timetable } from "./timetable.js";

/** Poisson arrivals whose rate follows the log's. */
export interface ArrivalProfile {
  /** The mean gap over a whole cycle; the factors average 1. */
  meanInterval: number;
  step: number;
  factors: number[];
  cycle: Cycle;
  /** The moment of the log that time 0 of the profile stands for. */
  start: string;
  /** Whether the steps' rates differ by more than chance. */
  varies: boolean;
  /** The cv of the gaps once the profile is allowed for: 1 for Poisson arrivals. Null if stamps are too coarse. */
  burstiness: number | null;
  /** Days without arrivals, which the rates leave out. */
  closedDays: number;
}

function ratesOf(counts: number[], exposures: number[], { step, steps, cycle }: Timetable): number[] {
  return counts.map((count, i) => {
    // The log may cover too little of its first or last step to tell a rate; then the neighbour helps.
    const neighbour = cycle === "none" && exposures[i] < step / 2 && steps > 1 ? (i > 0 ? i - 1 : 1) : i;
    return count + counts[neighbour] > 0
      ? (count + counts[neighbour]) / (exposures[i] + exposures[neighbour])
      : 0;
  });
}

/** Pearson's test at 0.1%, allowing for arrivals that come in bursts at any rate. */
function differ(counts: number[], exposures: number[], rate: number, burstiness: number): boolean {
  const terms = exposures.flatMap((time, i) =>
    time > 0 ? [(counts[i] - rate * time) ** 2 / (rate * time)] : [],
  );
  const statistic = sumOf(terms) / Math.max(1, burstiness ** 2);
  return exceedsChance(statistic, terms.length - 1);
}

/** What a log tells of its rate. */
export interface Rates {
  profile: ArrivalProfile;
  /** In each step, and over all the time that the log covers. */
  rates: number[];
  overall: number;
  /** Whether a gap spans a closure, such as a night or a weekend. */
  spansClosure(gap: number): boolean;
}

export function shapeOf(rates: number[], digits: number): Pick<ArrivalProfile, "meanInterval" | "factors"> {
  const mean = meanOf(rates);
  return {
    meanInterval: roundedTo(1 / mean, 5),
    factors: rates.map((rate) => roundedTo(rate / mean, digits)),
  };
}

/** For sorted times. */
export function arrivalProfile({ times, scale }: Stamps, table: Timetable, resolution: number): Rates {
  const { counts, exposures } = tallyOf(cellsOf(table, times), table.steps);
  const rates = ratesOf(counts, exposures, table);
  const overall = times.length / sumOf(exposures);
  const dueIn = gapsAtRate(cellsOf(table, times), times, ({ index }) => rates[index]);
  const openIn = gapsAtRate(cellsOf(table, times), times, ({ index }) => Number(rates[index] > 0));
  const spansClosure = (i: number): boolean =>
    table.cycle !== "none" && (times[i + 1] - times[i] - openIn[i]) * overall >= CLOSURE;

  const coarse = resolution * Math.max(...rates) > 0.5;
  const burstiness = coarse ? null : summary(frequencies(dueIn.sort())).cv;
  const { meanInterval, factors } = shapeOf(rates, 3);
  const profile = {
    meanInterval,
    step: table.step,
    factors,
    cycle: table.cycle,
    start: startOf(table, scale),
    varies: differ(counts, exposures, overall, burstiness ?? 1),
    burstiness,
    closedDays: table.closedDays,
  };
  return { profile, rates, overall, spansClosure };
}
