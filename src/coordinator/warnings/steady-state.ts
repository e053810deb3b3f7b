// Reasons to doubt that a run has measured a steady state.

import { roundedTo } from "../../base/rounding.js";
import { Sum } from "../../engine/tally.js";
import { stability } from "../../exact/stability/stability.js";
import { lawOf } from "../../laws/distribution.js";
import { timetablesOf } from "../../model/over-time.js";
import { hasNoRandomness } from "../../model/possibilities.js";
import type { Model } from "../../model/schema.js";
import { timesOf } from "../../model/times.js";
import type { Settings } from "../../results/results.js";
import type { Warning } from "../../results/warning.js";
import type { Measures } from "../../stats/estimate.js";
import { cycleOf } from "../../stats/warm-up/floor.js";
import { forgottenAfter, lacking, memoriesOf } from "../../stats/warm-up/time-scales.js";
import type { Data } from "../analysis.js";
import { fewRounds } from "./phases.js";
import { about, figure, roughly, where } from "./wording.js";

/** In standard deviations. Growth is tested at every point of a sweep, so its false alarms must be rare. */
const GROWTH_SCORE = 3.5;
const FEWEST_CYCLES = 20;

/** A run up to a horizon makes no claim about a steady state, so it is never unstable. */
export function instability(model: Model, settings: Settings): Warning | undefined {
  if (settings.horizon !== undefined) return undefined;
  const { verdict, message } = stability(model);
  if (verdict !== "unstable") return undefined;
  return {
    code: "unstable",
    message: `${message.replace(/\.$/, "")}. There is no steady state: sizes and waits grow with the length of the run`,
  };
}

export function heavyTail(model: Model): Warning[] {
  for (const [path, distribution] of timesOf(model)) {
    const law = lawOf(distribution);
    // A mean wait depends on the second moment of the work ahead, so its variance on the fourth.
    const needed = /service|repair|vacation/i.test(path) && (model.buffer !== 0 || model.orbit) ? 4 : 2;
    if (law.kind !== "pareto" || law.shape > needed || /patience|timeout/.test(path)) continue;
    const message = `${path} is Pareto with shape ${roundedTo(law.shape, 3)}; up to shape ${needed}, means may be infinite or converge too slowly for their intervals to hold. Use --quantiles 0.5,0.99 and the probabilities`;
    return [{ code: "heavy-tail", message }];
  }
  return [];
}

function fewCycles(data: Data): Warning[] {
  const { model, settings } = data;
  const paths = timetablesOf(model).map(({ path }) => path);
  const cycle = paths.length > 0 ? (cycleOf(model) ?? 0) : 0;
  if (cycle === Infinity) {
    const message = `${paths.join(" and ")} have no common cycle, so their steps may not be weighted evenly; use --horizon`;
    return [{ code: "few-cycles", message }];
  }
  if (settings.arrivals >= FEWEST_CYCLES * cycle) return fewRounds(data);
  const cycles = roundedTo(settings.arrivals / cycle, 2);
  const message = `a replication spans ${cycles} cycles of ${paths.join(" and ")}, so the steps are not weighted evenly; use --arrivals ${roughly(FEWEST_CYCLES * cycle)} or --horizon`;
  return [{ code: "few-cycles", message }];
}

function isGrowing(data: Data): boolean {
  const { model, sample } = data;
  // Replications without randomness are copies, and together no more evidence than one.
  const copies = hasNoRandomness(model) ? sample.count : 1;
  // A cycle's own rise is no growth.
  return (
    sample.growth > GROWTH_SCORE * Math.sqrt(copies * sample.growthSquares) && fewCycles(data).length === 0
  );
}

/** Whether nothing speaks against a steady state. A model that is proved stable may be too slow for its pilots. */
export function isSteady(data: Data): boolean {
  const { model, preparation } = data;
  const { verdict } = stability(model);
  const isRestless = verdict === "unknown" && preparation?.warmUp?.settled === false;
  return (
    verdict !== "unstable" &&
    !isRestless &&
    !preparation?.twoStates &&
    !isGrowing(data) &&
    // The rate of a finite population is not known, so neither is the stagger that evens out a cycle.
    !(model.arrivals.sources && timetablesOf(model).length > 0) &&
    fewCycles(data).length === 0
  );
}

export function steadyStateWarnings(data: Data): Warning[] {
  const { model, settings, preparation, warmup } = data;
  const unstable = instability(model, settings);
  if (unstable) return [unstable];
  const warnings = fewCycles(data);
  const { warmUp, twoStates } = preparation ?? {};
  if (twoStates) {
    const message = `the model has two states: from an empty start it holds about ${figure(twoStates.calm)} customers, and from a congested one it stays at about ${figure(twoStates.congested)} or more. The values describe only what this run met, not the long run; use --horizon to see how long each state lasts`;
    warnings.push({ code: "metastable", message });
  }
  if (warmUp?.settled === false) {
    const longer = roughly(10 * Math.max(warmUp.correlation, settings.arrivals));
    const message = `the pilot runs never settled: the model is unstable, or too slow for a run of this length, and the intervals may not hold; try --arrivals ${longer}`;
    warnings.push({ code: "never-settles", message });
  }
  if (isGrowing(data)) {
    const cause =
      stability(model).verdict === "stable" ? "the warm-up is too short" : "the model may be unstable";
    const message = `the number in the orbit or the queues keeps growing through the run: ${cause}, and the values are not those of a steady state; try --warmup ${roughly(10 * (warmup + settings.arrivals))}`;
    warnings.push({ code: "growing", message });
  }
  return warnings;
}

/** For each time of the model that outlasts the warm-up, the metrics whose intervals the bias could leave. */
export function startWarnings(data: Data, total: number[], measures: Measures): Warning[] {
  const { model, settings, sample, preparation, warmup } = data;
  if (!(total[Sum.time] > 0) || hasNoRandomness(model) || instability(model, settings)) return [];
  const rate = total[Sum.arrivals] / total[Sum.time];
  const length = total[Sum.time] / sample.count;
  const negligible = 0.5 / Math.sqrt(total[Sum.arrivals]);
  return memoriesOf(model).flatMap((memory) => {
    const bias =
      memory.path === "service" && preparation?.warmUp?.busy
        ? 0
        : lacking(memory, warmup / rate, length, negligible);
    if (bias <= negligible) return [];
    const biased = where(
      measures,
      ({ mean, high, low }) => high !== low && (high === null || 2 * bias * mean > high - mean),
    );
    const enough = roughly(rate * forgottenAfter(memory, length, negligible / 2));
    const message = `${memory.path} is slow against the warm-up, so these may be off by up to ${figure(100 * bias)}%; about --warmup ${enough} would do`;
    return about("short-warm-up", biased, message);
  });
}
