import { sumOf } from "../base/sums.js";
import type { Law } from "../laws/law.js";
import { moment, nodeCount, nodesOf, type Transform, transformOf } from "../laws/law.js";
import type { Budget } from "./budget.js";
import { type Count, mixture, remembered, sum } from "./count.js";
import type { Essentials } from "./essentials.js";
import { type Series, trimmed } from "./series.js";

/** A law on 0, 1, 2, … with one peak, given by P(k + 1) / P(k). */
interface Peak {
  mode: number;
  variance: number;
  ratio(k: number): number;
}

const NEGLIGIBLE = 1e-30;

/** The tails of a weighted mixture of `count` peaks. Each is walked from its mode, so nothing underflows. */
function mixedTails(weights: number[], peakAt: (i: number) => Peak, length: number, budget: Budget): Series {
  // The last place gathers everything from `length` on.
  const mass = new Float64Array(length + 1);
  for (const [i, weight] of weights.entries()) {
    const { mode, variance, ratio } = peakAt(i);
    budget.spend(200);
    if (mode - 12 * Math.sqrt(variance) > length) {
      mass[length] += weight;
      continue;
    }
    budget.spend(500 * Math.sqrt(variance));
    const [below, above]: number[][] = [[], []];
    for (let k = mode - 1, p = 1; k >= 0 && p > NEGLIGIBLE; k--) {
      p /= ratio(k);
      below.push(p);
    }
    for (let k = mode, p = 1; p > NEGLIGIBLE; p *= ratio(k++)) {
      if (above.push(p) % 4096 === 0) budget.spend(4096 * 200);
    }
    const scale = weight / (sumOf(below) + sumOf(above));
    for (let j = 0; j < below.length; j++) mass[Math.min(length, mode - 1 - j)] += scale * below[j];
    for (let j = 0; j < above.length; j++) mass[Math.min(length, mode + j)] += scale * above[j];
  }
  for (let k = length - 1; k > 0; k--) mass[k] += mass[k + 1];
  return trimmed(mass.subarray(1));
}

function geometricTails(first: number, ratio: number, length: number): Series {
  const needed = ratio < 1 ? Math.ceil(Math.log(NEGLIGIBLE) / Math.log(ratio)) + 1 : length;
  return Float64Array.from({ length: Math.min(length, needed) }, (_, k) => first * ratio ** k);
}

function nodesWithin(law: Law, step: number, budget: Budget): ReturnType<typeof nodesOf> {
  budget.spend(1000 * nodeCount(law));
  return nodesOf(law, step);
}

function poissonTails(law: Law, rate: number, length: number, budget: Budget): Series {
  if (law.kind === "exponential")
    return geometricTails(rate / (rate + law.rate), rate / (rate + law.rate), length);
  if (law.kind === "hyperexponential") {
    const phases = law.rates.map((phase, i): [number, Count] => [
      law.weights[i],
      poissonDuring({ kind: "exponential", rate: phase }, rate, budget),
    ]);
    return mixture(...phases).tails(length, budget);
  }
  if (law.kind === "erlang" || law.kind === "gamma") {
    const [shape, odds] = [law.shape, rate * law.scale];
    const negativeBinomial: Peak = {
      mode: Math.max(0, Math.floor((shape - 1) * odds)),
      variance: shape * odds * (1 + odds),
      ratio: (k) => ((shape + k) * odds) / ((k + 1) * (1 + odds)),
    };
    return mixedTails([1], () => negativeBinomial, length, budget);
  }
  // As a function of its mean, the Poisson probability of k is 1/√k wide in the logarithm.
  const { values, weights } = nodesWithin(law, 0.6 / Math.sqrt(length + 16), budget);
  const poisson = (i: number): Peak => {
    const mean = rate * values[i];
    return { mode: Math.floor(mean), variance: mean, ratio: (k) => mean / (k + 1) };
  };
  return mixedTails(weights, poisson, length, budget);
}

/** A law's transform that charges for each evaluation, since an empirical law may have millions of values. */
export function chargedTransform(law: Law, budget: Budget): Transform {
  const transform = transformOf(law);
  const work = 20 * ("values" in law ? law.values.length : "rates" in law ? law.rates.length : 10);
  return (s) => {
    budget.spend(work);
    return transform(s);
  };
}

/** Events of a Poisson stream during a time of this law. */
export function poissonDuring(law: Law, rate: number, budget: Budget): Count {
  const transform = chargedTransform(law, budget);
  return remembered({
    mean: rate * moment(law, 1),
    pairs: (rate * rate * moment(law, 2)) / 2,
    triples: (rate ** 3 * moment(law, 3)) / 6,
    tailAt: (u) => transform(rate * u) / u,
    tails: (length) => poissonTails(law, rate, length, budget),
  });
}

/** Events of a Poisson stream during a whole service. */
export function poissonDuringService(
  { service, secondService }: Essentials,
  rate: number,
  budget: Budget,
): Count {
  const first = poissonDuring(service, rate, budget);
  if (!secondService) return first;
  return remembered(
    sum(first, mixture([secondService.probability, poissonDuring(secondService.time, rate, budget)])),
  );
}

/** Successes in a number of trials of this whole-numbered law. */
export function successes(trials: Law, p: number, budget: Budget): Count {
  const transform = chargedTransform(trials, budget);
  return remembered({
    mean: p * moment(trials, 1),
    pairs: (p * p * Math.max(0, moment(trials, 2) - moment(trials, 1))) / 2,
    triples: (p ** 3 * Math.max(0, moment(trials, 3) - 3 * moment(trials, 2) + 2 * moment(trials, 1))) / 6,
    // exp(−750) is 0, and unlike Infinity it can be multiplied by no trials.
    tailAt: (u) => transform(Math.min(750, -Math.log1p(-Math.min(1, p * u)))) / u,
    tails(length) {
      if (trials.kind === "geometric") {
        const ends = trials.p + (1 - trials.p) * p;
        return geometricTails(p / ends, ((1 - trials.p) * p) / ends, length);
      }
      const { values, weights } = nodesWithin(trials, 1, budget);
      const binomial = (i: number): Peak => ({
        mode: Math.min(values[i], Math.floor((values[i] + 1) * p)),
        variance: values[i] * p * (1 - p),
        ratio: (k) => (k < values[i] ? ((values[i] - k) * p) / ((k + 1) * (1 - p)) : 0),
      });
      return mixedTails(weights, binomial, length, budget);
    },
  });
}

/** Successes in all the trials but the first. */
export function laterSuccesses(trials: Law, p: number, budget: Budget): Count {
  if (trials.kind === "geometric") return mixture([1 - trials.p, successes(trials, p, budget)]);
  if (trials.kind === "discreteUniform")
    return successes({ ...trials, min: trials.min - 1, max: trials.max - 1 }, p, budget);
  const { values, weights } = nodesOf(trials);
  return successes({ kind: "discrete", values: values.map((value) => value - 1), weights }, p, budget);
}
