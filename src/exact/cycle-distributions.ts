import { sumOf } from "../base/sums.js";
import { type Budget, ifAffordable } from "./budget.js";
import { bernoulli, probabilities } from "./count.js";
import { crossings, MOST_LEVELS } from "./crossings.js";
import type { Cycle, Period } from "./cycle.js";
import type { Essentials } from "./essentials.js";
import { type Distributions, type Joint, marginals } from "./method.js";
import { combine, compose, product, type Series } from "./series.js";

/** A heavy tail could take any amount of work; it is cut off after this much. */
const MOST_WORK = 1e9;

function jointUpTo(
  system: Essentials,
  cycle: Cycle,
  logEmptyArrivals: number,
  length: number,
  budget: Budget,
): Joint {
  const { arrivals, retrials, logScale } = crossings(
    { fresh: cycle.fresh.tails(length, budget), retried: cycle.retried.tails(length, budget) },
    (level) => cycle.overtaking / (cycle.each ? level + 1 : 1),
    length,
    budget,
  );
  const scale = Math.exp(logEmptyArrivals + logScale);
  const times = (a: Series, b: Series): Series => product(a, b, length, budget);
  const during = ({ share, instants }: Period, newcomers: Series, retriers: Series): Series => {
    const tails = instants.tails(length, budget);
    const stretches = cycle.batch
      ? compose(tails, probabilities(cycle.batch, length, budget), length, budget)
      : tails;
    const weight = (scale * share) / cycle.rate;
    return times(combine([weight * (1 - system.networkBlocking), newcomers], [weight, retriers]), stretches);
  };
  const newcomers = times(arrivals, probabilities(cycle.companions, length, budget));
  const plus = (p: number, series: Series): Series => times(series, probabilities(bernoulli(p), 2, budget));
  return {
    idle: Array.from(arrivals, (rate, n) => scale * rate * (n === 0 ? cycle.idleEmpty : cycle.idleWaiting)),
    busy: Array.from(plus(1, during(cycle.service, newcomers, retrials))),
    down: Array.from(during(cycle.repair, plus(system.orbit?.join ?? 1, newcomers), plus(1, retrials))),
  };
}

/**
 * The distributions, doubled in length until the rest is negligible. They are not normalised: they start from
 * the logarithm of N[0], so each probability is right even where the tail is cut off.
 */
export function cycleDistributions(
  system: Essentials,
  cycle: Cycle,
  logEmptyArrivals: number,
  budget: Budget,
): Distributions {
  budget.cap(MOST_WORK);
  const upTo = (length: number): Distributions => {
    budget.spend(500 * length);
    const found = marginals(jointUpTo(system, cycle, logEmptyArrivals, length, budget));
    return { ...found, missing: Math.max(0, 1 - sumOf(found.systemSize)) };
  };
  let found = upTo(64);
  for (let length = 64; length < MOST_LEVELS; length *= 2) {
    const { systemSize, missing = 0 } = found;
    if (missing < 1e-12 || (missing < 1e-7 && systemSize[length - 1] * length < 1e-11)) break;
    const longer = ifAffordable(() => upTo(2 * length));
    if (!longer) break;
    found = longer;
  }
  return system.orbit ? found : { ...found, orbitSize: [1] };
}
