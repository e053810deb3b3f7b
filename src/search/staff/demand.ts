// The work that each window brings, as a planner's forecast would state it.
import { windowEnds } from "../../engine/schedule.js";
import { type Distribution, lawOf } from "../../laws/distribution.js";
import { moment } from "../../laws/law.js";
import { arrivalsOf, meanInterval } from "../../model/arrivals.js";
import { isSpike, spanOf } from "../../model/over-time.js";
import type { Model } from "../../model/schema.js";
import type { Profile } from "../../model/schema-over-time.js";
import type { Replay } from "../../model/schema-tables.js";

export interface Demand {
  /** The mean number of new customers. */
  arrivals: number;
  /** Their mean service time, and the servers that they would keep busy. */
  service: number;
  load: number;
}

export const meanTime = (time: Distribution | undefined): number =>
  time === undefined ? 0 : moment(lawOf(time), 1);

/** A stretch that is this small a part of a window is only the rounding of its ends. */
const SLIVER = 1e-9;

/** The integral of a profile's factor from time zero, as a function of the end. */
function integralOf(profile: Profile | undefined): (time: number) => number {
  if (!profile) return (time) => time;
  if (isSpike(profile)) {
    const { from, to } = spanOf(profile);
    return (time) => time + (profile.factor - 1) * Math.max(0, Math.min(time, to) - from);
  }
  const { step, factors } = profile;
  const before = [0];
  for (const [i, factor] of factors.entries()) before.push(before[i] + factor);
  return (time) => {
    const steps = Math.floor(time / step);
    const [cycles, index] = [Math.floor(steps / factors.length), steps % factors.length];
    return step * (cycles * before[factors.length] + before[index]) + (time - steps * step) * factors[index];
  };
}

function meanFactors(profile: Profile | undefined, ends: number[]): number[] {
  const integral = integralOf(profile);
  return ends.map((end, i) => {
    const start = ends[i - 1] ?? 0;
    const factor = (integral(end) - integral(start)) / (end - start);
    return factor < SLIVER ? 0 : factor;
  });
}

export function batchSize(model: Model): number {
  const { batch } = arrivalsOf(model);
  return batch ? moment(batch, 1) : 1;
}

/** The instants of a log in each window. */
function replayed({ values, start = 0 }: Replay, ends: number[]): number[] {
  const first = values.reduce((a, b) => Math.min(a, b));
  const counts = ends.map(() => 0);
  for (const value of values) {
    const time = start + value - first;
    const window = Math.floor(time / ends[0] + SLIVER);
    if (window < ends.length && time < ends[window]) counts[window]++;
  }
  return counts;
}

export function demandOf(model: Model, horizon: number, window: number): Demand[] {
  const ends = windowEnds(horizon, window);
  const { secondService, serviceProfile } = model;
  const { profile, sources, times } = model.arrivals;
  const work =
    meanTime(model.service) + (secondService ? secondService.probability * meanTime(secondService.time) : 0);
  const [busier, longer] = [profile, serviceProfile].map((each) => meanFactors(each, ends));
  const logged = times && replayed(times, ends);
  return ends.map((end, i) => {
    const length = end - (ends[i - 1] ?? 0);
    const service = work * longer[i];
    // A source that is being served does not call.
    const rate = sources ? sources / (meanInterval(model) + service) : busier[i] / meanInterval(model);
    const arrivals = (logged?.[i] ?? rate * length) * batchSize(model);
    return { arrivals, service, load: (arrivals * service) / length };
  });
}
