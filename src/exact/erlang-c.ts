import { sumOf } from "../base/sums.js";
import { moment } from "../laws/law.js";
import type { Budget } from "./budget.js";
import { MOST_LEVELS } from "./crossings.js";
import { arrivalRate, type Essentials } from "./essentials.js";
import { featuresBeyond } from "./features.js";
import { type Method, plainQueueFlows, type Solution } from "./method.js";
import { expectationOf } from "./series.js";

/** Poisson probabilities up to `most`, for a mean below it and up to a factor. They are walked from their mode, so none overflows. */
function poissonUpTo(mean: number, most: number): number[] {
  const [mode, weights] = [Math.floor(mean), new Array<number>(most + 1).fill(1)];
  for (let n = mode - 1; n >= 0; n--) weights[n] = (weights[n + 1] * (n + 1)) / mean;
  for (let n = mode + 1; n <= most; n++) weights[n] = (weights[n - 1] * mean) / n;
  return weights;
}

function solve(system: Essentials, budget: Budget): Solution {
  const { servers } = system;
  budget.spend(100 * servers);
  const [lambda, service] = [arrivalRate(system), moment(system.service, 1)];
  const [busy, idle] = [lambda * service, servers - lambda * service];
  const weights = poissonUpTo(busy, servers);
  const allBusy = ((weights.pop() as number) * servers) / idle;
  const sum = sumOf(weights) + allBusy;
  const [below, delay] = [weights.map((weight) => weight / sum), allBusy / sum];
  // While all are busy the queue's length is geometric, with this mean.
  const waiting = busy / idle;
  const mean = expectationOf(below) + delay * (servers + waiting);
  const spread =
    sumOf(below.map((p, n) => p * (n - mean) ** 2)) +
    delay * ((servers + waiting - mean) ** 2 + waiting * (1 + waiting));
  return {
    method: "Erlang C formulas",
    flows: plainQueueFlows({
      idle,
      busy,
      down: 0,
      queue: delay * waiting,
      empty: below[0],
      arrivals: lambda,
      atOnce: lambda * sumOf(below),
      delayed: lambda * delay,
    }),
    variances: { orbitSize: 0, systemSize: spread },
    within: (time) => ({ answered: -lambda * delay * Math.expm1((-idle * time) / service), abandoned: 0 }),
    distributions() {
      const load = busy / servers;
      const length = Math.min(MOST_LEVELS, Math.ceil(-40 / Math.log(load)));
      budget.spend(100 * length);
      const tail = Array.from({ length }, (_, n) => ((delay * idle) / servers) * load ** n);
      return { orbitSize: [1], systemSize: below.concat(tail), missing: delay * load ** length };
    },
  };
}

/** Poisson arrivals, exponential servers and an unlimited buffer. A chain would grow without bound as the load nears 1. */
export const erlangC: Method = {
  misfits: (system) => [
    ...featuresBeyond(system, ["servers", "buffer"]),
    ...(system.buffer === Infinity && system.servers > 1 ? [] : ["buffer"]),
  ],
  solve,
};
