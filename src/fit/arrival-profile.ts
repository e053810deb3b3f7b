import type { Stamps } from "../tables/column-stamps.js";
import { gammaCdf } from "./gamma-cdf.js";
import { significant, summary } from "./summary.js";
import {
  CLOSURE,
  type Cycle,
  type ProfileOptions,
  type Slot,
  type Timetable,
  timetable,
} from "./timetable.js";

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

/** Each slot with the range of the arrivals in it. */
function* filled(table: Timetable, times: Float64Array): Generator<Slot & { from: number; to: number }> {
  let to = 0;
  for (const slot of table.slots()) {
    const from = to;
    while (to < times.length && times[to] < slot.end) to++;
    yield { ...slot, from, to };
  }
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
  const statistic = terms.reduce((sum, term) => sum + term, 0) / Math.max(1, burstiness ** 2);
  return terms.length > 1 && gammaCdf(statistic / 2, (terms.length - 1) / 2) > 0.999;
}

function startOf({ cycle, origin }: Timetable, scale: Stamps["scale"]): string {
  if (cycle !== "none") return cycle === "day" ? "00:00" : "Monday 00:00";
  if (scale === "plain") return String(origin);
  return new Date(origin * 1000)
    .toISOString()
    .slice(scale === "dated" ? 0 : 11, 19)
    .replace("T", " ");
}

/** The profile of sorted times, and which of their gaps span a closure, such as a night or a weekend. */
export function arrivalProfile(
  arrivals: Stamps,
  resolution: number,
  options: ProfileOptions,
): { profile: ArrivalProfile; spansClosure: (gap: number) => boolean } {
  const { times } = arrivals;
  const table = timetable(arrivals, resolution, options);
  const counts = new Array<number>(table.steps).fill(0);
  const exposures = [...counts];
  for (const { index, start, end, from, to } of filled(table, times)) {
    counts[index] += to - from;
    exposures[index] += end - start;
  }
  const rates = ratesOf(counts, exposures, table);
  const overall = times.length / exposures.reduce((sum, time) => sum + time);

  // For each arrival, the arrivals due before it and the open time before it.
  const [due, open] = [new Float64Array(times.length), new Float64Array(times.length)];
  let [dueSoFar, openSoFar] = [0, 0];
  for (const { index, start, end, from, to } of filled(table, times)) {
    for (let i = from; i < to; i++) {
      due[i] = dueSoFar + rates[index] * (times[i] - start);
      open[i] = openSoFar + times[i] - start;
    }
    dueSoFar += rates[index] * (end - start);
    if (rates[index] > 0) openSoFar += end - start;
  }
  const spansClosure = (i: number): boolean =>
    table.cycle !== "none" && (times[i + 1] - times[i] - (open[i + 1] - open[i])) * overall >= CLOSURE;

  const coarse = resolution * Math.max(...rates) > 0.5;
  const burstiness = coarse
    ? null
    : summary(
        due
          .subarray(1)
          .map((x, i) => x - due[i])
          .sort(),
      ).cv;
  const mean = rates.reduce((sum, rate) => sum + rate) / rates.length;
  const profile = {
    meanInterval: significant(1 / mean, 5),
    step: table.step,
    factors: rates.map((rate) => significant(rate / mean, 3)),
    cycle: table.cycle,
    start: startOf(table, arrivals.scale),
    varies: differ(counts, exposures, overall, burstiness ?? 1),
    burstiness,
    closedDays: table.closedDays,
  };
  return { profile, spansClosure };
}
