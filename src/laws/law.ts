import gammaln from "@stdlib/math/base/special/gammaln";
import { InputError } from "../base/errors.js";
import type { Distribution } from "./distribution.js";

/**
 * A distribution in one canonical spelling. Special cases take the simplest kind: an Erlang of one phase is
 * `exponential`, a gamma of whole shape is `erlang`, a uniform of no width is `constant`. Weights sum to 1.
 */
export type Law =
  | { kind: "constant"; value: number }
  | { kind: "exponential"; rate: number }
  | { kind: "erlang" | "gamma" | "weibull" | "pareto"; shape: number; scale: number }
  | { kind: "lognormal"; mu: number; sigma: number }
  | { kind: "hyperexponential"; weights: number[]; rates: number[] }
  | { kind: "uniform" | "discreteUniform"; min: number; max: number }
  | { kind: "triangular"; min: number; mode: number; max: number }
  | { kind: "geometric"; p: number }
  | { kind: "discrete"; values: number[]; weights: number[] }
  | { kind: "empirical"; values: number[] };

/** The Weibull shape with this coefficient of variation, by bisection on its logarithm. */
function weibullShape(cv: number): number {
  let [low, high] = [0.01, 1e4];
  for (let step = 0; step < 64; step++) {
    const shape = Math.sqrt(low * high);
    if (gammaln(1 + 2 / shape) - 2 * gammaln(1 + 1 / shape) > Math.log1p(cv * cv)) low = shape;
    else high = shape;
  }
  return low;
}

function fromMoments(family: "gamma" | "weibull" | "pareto", mean: number, cv: number): [number, number] {
  if (family === "gamma") return [1 / (cv * cv), mean * cv * cv];
  if (family === "pareto") {
    const shape = 1 + Math.sqrt(1 + 1 / (cv * cv));
    return [shape, (mean * (shape - 1)) / shape];
  }
  const shape = cv === 1 ? 1 : weibullShape(cv);
  return [shape, mean / Math.exp(gammaln(1 + 1 / shape))];
}

function shaped(kind: "gamma" | "weibull" | "pareto", shape: number, scale: number): Law {
  if (shape === 1 && kind !== "pareto") return { kind: "exponential", rate: 1 / scale };
  return { kind: kind === "gamma" && Number.isInteger(shape) ? "erlang" : kind, shape, scale };
}

/** Drops what has no weight, and scales the other weights to a sum of 1. */
function weighted(items: number[], weights: number[]): [number[], number[]] {
  const total = weights.reduce((sum, weight) => sum + weight);
  return [items.filter((_, i) => weights[i] > 0), weights.filter((w) => w > 0).map((w) => w / total)];
}

const allEqual = (values: number[]): boolean => values.every((value) => value === values[0]);

function mixture(allRates: number[], allWeights: number[]): Law {
  const [rates, weights] = weighted(allRates, allWeights);
  return allEqual(rates)
    ? { kind: "exponential", rate: rates[0] }
    : { kind: "hyperexponential", weights, rates };
}

/** The schema has made sure that one spelling is complete, so the defaults below are never used. */
export function lawOf(d: Distribution): Law {
  if (typeof d === "number") return { kind: "constant", value: d };
  const { mean = Number.NaN, cv = Number.NaN } = d as { mean?: number; cv?: number };
  switch (d.dist) {
    case "exponential":
      return { kind: "exponential", rate: d.rate ?? 1 / mean };
    case "erlang":
      return shaped("gamma", d.k, d.mean / d.k);
    case "gamma":
    case "weibull":
    case "pareto":
      return d.shape && d.scale
        ? shaped(d.dist, d.shape, d.scale)
        : shaped(d.dist, ...fromMoments(d.dist, mean, cv));
    case "lognormal": {
      const sigma = d.sigma ?? Math.sqrt(Math.log1p(cv * cv));
      return { kind: "lognormal", mu: d.mu ?? Math.log(mean) - (sigma * sigma) / 2, sigma };
    }
    case "hyperexponential": {
      if (d.rates && d.weights) return mixture(d.rates, d.weights);
      // Two phases with balanced means: each contributes half of the mean.
      const p = (1 + Math.sqrt((cv * cv - 1) / (cv * cv + 1))) / 2;
      return mixture([(2 * p) / mean, (2 * (1 - p)) / mean], [p, 1 - p]);
    }
    case "uniform":
    case "discreteUniform":
      return d.min === d.max ? lawOf(d.min) : { kind: d.dist, min: d.min, max: d.max };
    case "triangular":
      return d.min === d.max ? lawOf(d.min) : { kind: d.dist, min: d.min, mode: d.mode, max: d.max };
    case "geometric": {
      const p = d.p ?? 1 / mean;
      return p === 1 ? lawOf(1) : { kind: "geometric", p };
    }
    case "discrete": {
      const [values, weights] = weighted(d.values, d.weights);
      return allEqual(values) ? lawOf(values[0]) : { kind: "discrete", values, weights };
    }
    case "empirical":
      if (!d.values) throw new InputError("an empirical distribution needs its values here, not a file");
      return allEqual(d.values) ? lawOf(d.values[0]) : { kind: "empirical", values: d.values };
  }
}

/** The values that a law lists, [1] for one on the whole numbers, and none for a continuous one. */
export function atomsOf(law: Law): number[] {
  if (law.kind === "constant") return [law.value];
  if ("values" in law) return law.values;
  return law.kind === "geometric" || law.kind === "discreteUniform" ? [1] : [];
}
