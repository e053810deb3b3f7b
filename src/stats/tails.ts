// The moments of the inputs are known, so a run can tell when its draws have missed the rare large ones.
import { spreadOf } from "../engine/draw-sums.js";
import { inputsOf } from "../engine/inputs.js";
import { Purpose } from "../engine/layout.js";
import { Sum } from "../engine/tally.js";
import { type Law, moment } from "../laws/law.js";
import { CATALOGUE, isMetric } from "../model/metrics.js";
import type { Model } from "../model/schema.js";
import type { Measured } from "./estimate.js";
import { FEW_EVENTS } from "./rare.js";
import type { Sample } from "./sample.js";

/** A moment of an input, whose own variance the run has not seen. */
export interface UnseenTail {
  path: string;
  order: 1 | 2;
  /** The share of the moment that the draws have, and the share that is thereby missing from all work. */
  reached: number;
  missing: number;
  /** How many times as much data would do. */
  needs: number;
}

/** What keeps a server occupied. */
const WORK = [
  Purpose.service,
  Purpose.secondService,
  Purpose.repair,
  Purpose.startRepair,
  Purpose.priorityService,
  Purpose.vacation,
];
/** A shortfall moves a metric by about its own share. It matters from this part of the interval's reach. */
const MATTERS = 0.5;

/** How many draws there should have been. For occasional work, having too few is itself the missed tail. */
function expectedDraws(purpose: Purpose, model: Model, total: number[]): number | undefined {
  const { secondService, breakdowns, startFailure } = model;
  if (purpose === Purpose.secondService && secondService)
    return secondService.probability * total[Sum.completions];
  if (purpose === Purpose.repair && breakdowns)
    return breakdowns.idleRate * total[Sum.idleArea] + breakdowns.busyRate * total[Sum.serviceArea];
  // Only with a buffer do some services start without an attempt, so that is an upper bound.
  if (purpose === Purpose.startRepair && startFailure)
    return startFailure.probability * total[Sum.completions];
  return undefined;
}

interface Drawn {
  purpose: Purpose;
  path: string;
  law: Law;
  expected: number;
  /** The draws, Σz, Σz² and Σz⁴; undefined if they were not watched. */
  sums: number[] | undefined;
}

function unseen(
  { purpose, path, law, expected, sums }: Drawn,
  order: 1 | 2,
  work: number,
  slight: number,
): UnseenTail[] {
  const spread = spreadOf(law);
  if (!sums || !spread || expected === 0) return [];
  const { mean, deviation, kurtosis } = spread;
  const [count, plain, squares, fourths] = sums;
  const isSeen = deviation === 0 || (order === 1 ? 2 * squares >= count : 2 * fourths >= count * kurtosis);
  if (isSeen && expected >= FEW_EVENTS) return [];
  const got =
    order === 1
      ? count * mean + deviation * plain
      : count * mean ** 2 + 2 * mean * deviation * plain + deviation ** 2 * squares;
  const due = expected * moment(law, order);
  const whole = WORK.includes(purpose) ? work : due;
  if (due < slight * whole) return [];
  // So many draws give the moment a standard error of 5%.
  const enough = (400 * moment(law, order === 1 ? 2 : 4)) / moment(law, order) ** 2;
  const needs = Math.max(10, Number.isFinite(enough) ? enough / expected : 0);
  return [{ path, order, reached: got / due, missing: (due - got) / whole, needs }];
}

/** `total` is the sum of all tallies. `queues` says that customers can pile up behind long work. */
export function unseenTails(model: Model, { tails }: Sample, total: number[], queues: boolean): UnseenTail[] {
  if (tails.size === 0) return [];
  const inputs = inputsOf(model).flatMap((input): Drawn[] => {
    if ("odds" in input) return [];
    const sums = tails.get(input.purpose);
    const expected = expectedDraws(input.purpose, model, total) ?? sums?.[0] ?? total[Sum.completions];
    return [{ ...input, expected, sums }];
  });
  // A share of the work that no interval of this run could resolve.
  const slight = 0.02 / Math.sqrt(total[Sum.arrivals]);
  return ([1, 2] as const).flatMap((order) => {
    const work = inputs.filter(({ purpose }) => WORK.includes(purpose));
    const whole = work.reduce((sum, { law, expected }) => sum + expected * moment(law, order), 0);
    // A mean wait grows with the second moment of the work ahead.
    const relevant =
      order === 1
        ? inputs
        : queues
          ? [...work, ...inputs.filter(({ purpose }) => purpose === Purpose.batch)]
          : [];
    return relevant.flatMap((input) => unseen(input, order, whole, slight));
  });
}

/** Whether a tail's shortfall could carry a metric out of its interval. */
export function upsets(
  { order, missing }: UnseenTail,
  metric: string,
  { mean, high, low }: Measured,
): boolean {
  if (!isMetric(metric) || high === null || low === null || high === low) return false;
  const { unit } = CATALOGUE[metric];
  const growsWithWaits =
    (unit === "time" && metric !== "serviceTime") || unit === "customers" || metric.startsWith("attempt");
  return (order === 1 || growsWithWaits) && missing * mean > MATTERS * (high - mean);
}
