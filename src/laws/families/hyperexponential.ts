import { between, listOf, nonNegative, positiveRate } from "../../base/numbers.js";
import {
  family,
  type Mathematics,
  MOMENTS,
  moments,
  momentsOf,
  named,
  rising,
  spreadFault,
} from "../family.js";
import type { Law } from "../law.js";
import { allEqual, weighted, weightsFault } from "../weights.js";
import { mathematics as exponential, exponentialOf } from "./exponential.js";

export type Hyperexponential = { kind: "hyperexponential"; weights: number[]; rates: number[] };

function mixture(allRates: number[], allWeights: number[]): Law {
  const [rates, weights] = weighted(allRates, allWeights);
  return allEqual(rates) ? exponentialOf(rates[0]) : { kind: "hyperexponential", weights, rates };
}

export const written = family({
  schema: named("hyperexponential", {
    weights: listOf(nonNegative).optional(),
    rates: listOf(positiveRate).optional(),
    ...moments,
    cv: between(1, 100, "from 1 to 100: a hyperexponential cannot vary less than an exponential").optional(),
  }),
  spellings: [["weights", "rates"], ...MOMENTS],
  fault: ({ weights, rates, ...given }) =>
    weights && rates ? weightsFault(weights, rates, "rates") : spreadFault(given, 1),
  law({ weights, rates, ...given }): Law {
    if (rates && weights) return mixture(rates, weights);
    const [mean, cv] = momentsOf(given);
    // Two phases with balanced means: each contributes half of the mean.
    const p = (1 + Math.sqrt((cv * cv - 1) / (cv * cv + 1))) / 2;
    return mixture([(2 * p) / mean, (2 * (1 - p)) / mean], [p, 1 - p]);
  },
});

export const mathematics: Mathematics<Hyperexponential> = {
  moment: ({ weights, rates }, order) =>
    rates.reduce((sum, rate, i) => sum + (weights[i] * rising(1, order)) / rate ** order, 0),
  transform: ({ weights, rates }, s) =>
    rates.reduce((sum, rate, i) => sum + (weights[i] * s) / (s + rate), 0),
  nodes({ weights, rates }, step) {
    const unit = exponential.nodes(exponentialOf(1), step);
    return {
      values: rates.flatMap((rate) => unit.values.map((value) => value / rate)),
      weights: weights.flatMap((weight) => unit.weights.map((own) => own * weight)),
    };
  },
  densityAtZero: ({ weights, rates }) => rates.reduce((sum, rate, i) => sum + weights[i] * rate, 0),
};
