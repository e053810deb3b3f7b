// How long a replay runs if no horizon is given: through its log, and on until the last customers have left.
import { roundedTo } from "../base/rounding.js";
import type { TimeUnit } from "../base/units.js";
import { startEngine } from "../engine/drive.js";
import { sharedMachine } from "../engine/machine.js";
import { Setup } from "../engine/setup.js";
import { lawOf } from "../laws/distribution.js";
import { moment } from "../laws/law.js";
import { replayEnd } from "../model/arrivals.js";
import type { Model } from "../model/schema.js";
import { timesOf } from "../model/times.js";
import { roundStep } from "../report/clock.js";

/** Events to spend on all trials, and on one beyond those of its log. */
const [BUDGET, AFTER_LOG] = [3_000_000, 1_000_000];
const MOST_TRIALS = 64;

/** A round length of which `time` has at most `count`. */
function roundPart(time: number, count: number, unit?: TimeUnit): number {
  if (unit) return roundStep(time, count, unit);
  const power = 10 ** Math.floor(Math.log10(time / count));
  return Number((power * ([1, 2, 5].find((digit) => digit * power >= time / count) ?? 10)).toPrecision(1));
}

function longestMean(model: Model): number {
  const means = timesOf(model).map(([, time]) => moment(lawOf(time), 1));
  return Math.max(0, ...means.filter(Number.isFinite));
}

/** About when one trial is empty after its last arrival; undefined if it is not by `limit`. */
function emptyAt(
  setup: Setup,
  trial: number,
  end: number,
  grain: number,
  limit: number,
): { time?: number; work: number } {
  const engine = startEngine(setup, { seed: 0, replication: trial, pilot: true }, sharedMachine(), {
    windows: 1,
  });
  for (let time = end + grain; time <= limit; time += Math.max(grain, (time - end) / 100)) {
    while (!engine.advance(Infinity, time))
      if (engine.work > AFTER_LOG + 100 * engine.arrived) return { work: engine.work };
    if (engine.present === 0) return { time, work: engine.work };
  }
  return { work: engine.work };
}

/**
 * The points of a sweep share their horizon. So one that is overloaded is not waited for, as its backlog would
 * thin out the time averages of all the others; it gets the warning that work was unfinished.
 */
export function replayHorizon(models: Model[], isSweep: boolean): { horizon: number; window: number } {
  const unit = models[0].timeUnit;
  const end = Math.max(...models.map(replayEnd));
  const mean = Math.max(...models.map(longestMean));
  const grain = roundPart(end + mean || 1, 1000, unit);
  const limit = end + grain + (isSweep ? Math.max(end / 10, 20 * mean) : 10 * end + 10_000 * mean);
  const setups = models.map((model) => new Setup(model, "heap", "xoshiro256"));
  let [latest, work] = [end + grain / 2, 0];
  for (let trial = 0; trial < MOST_TRIALS && work < BUDGET; trial++) {
    const found = emptyAt(setups[trial % setups.length], trial, end, grain, limit);
    latest = Math.max(latest, found.time ?? 0);
    work += found.work;
  }
  const horizon = roundedTo(Math.ceil(latest / grain - 1e-9) * grain, 12);
  return { horizon, window: roundPart(horizon, 30, unit) };
}
