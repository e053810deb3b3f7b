import erfc from "@stdlib/math/base/special/erfc";
import gammaln from "@stdlib/math/base/special/gammaln";
import type { Distribution } from "../laws/distribution.js";
import { gammaCdf } from "./gamma-cdf.js";

export type Named = Exclude<Distribution, number>;

/** One member of a family. Both functions are asked about x > 0 only. */
export interface Curve {
  distribution: Named;
  logDensity(x: number): number;
  cdf(x: number): number;
}

/** What a search for the parameters starts from. */
export interface Sketch {
  mean: number;
  cv: number;
  min: number;
  max: number;
  meanLog: number;
  sdLog: number;
}

/** A continuous family. Its parameters are all positive, for the sake of the search. */
export interface Family {
  /** Parameters that AIC charges for. */
  size: number;
  curve(parameters: number[]): Curve;
  starts(sketch: Sketch): number[][];
  /** Whether the start is already the maximum for values that are not rounded. */
  closedForm?: boolean;
}

const clamp = (p: number): number => Math.min(1, Math.max(0, p));

export const exponential: Family = {
  size: 1,
  closedForm: true,
  starts: ({ mean }) => [[mean]],
  curve: ([mean]) => ({
    distribution: { dist: "exponential", mean },
    logDensity: (x) => -Math.log(mean) - x / mean,
    cdf: (x) => -Math.expm1(-x / mean),
  }),
};

export const gamma: Family = {
  size: 2,
  starts: ({ mean, cv }) => [[1 / cv ** 2, mean]],
  curve([shape, mean]) {
    const scale = mean / shape;
    const constant = gammaln(shape) + shape * Math.log(scale);
    return {
      distribution: { dist: "gamma", shape, scale },
      logDensity: (x) => (shape - 1) * Math.log(x) - x / scale - constant,
      cdf: (x) => gammaCdf(x / scale, shape),
    };
  },
};

export const erlang = (k: number): Family => ({
  ...exponential,
  size: 2,
  curve: ([mean]) => ({ ...gamma.curve([k, mean]), distribution: { dist: "erlang", k, mean } }),
});

const weibull: Family = {
  size: 2,
  starts: ({ meanLog, sdLog }) => [[1.28 / sdLog, Math.exp(meanLog + 0.45 * sdLog)]],
  curve: ([shape, scale]) => ({
    distribution: { dist: "weibull", shape, scale },
    logDensity: (x) => Math.log(shape / x) + shape * Math.log(x / scale) - (x / scale) ** shape,
    cdf: (x) => -Math.expm1(-((x / scale) ** shape)),
  }),
};

const lognormal: Family = {
  size: 2,
  closedForm: true,
  starts: ({ meanLog, sdLog }) => [[Math.exp(meanLog), sdLog]],
  curve: ([median, sigma]) => ({
    distribution: {
      dist: "lognormal",
      mean: median * Math.exp(sigma ** 2 / 2),
      cv: Math.sqrt(Math.expm1(sigma ** 2)),
    },
    logDensity: (x) =>
      -((Math.log(x / median) / sigma) ** 2) / 2 - Math.log(x * sigma * Math.sqrt(2 * Math.PI)),
    cdf: (x) => erfc(-Math.log(x / median) / sigma / Math.SQRT2) / 2,
  }),
};

const pareto: Family = {
  size: 2,
  closedForm: true,
  starts: ({ min, meanLog }) => [[1 / (meanLog - Math.log(min)), min]],
  curve: ([shape, scale]) => ({
    distribution: { dist: "pareto", shape, scale },
    logDensity: (x) => (x < scale ? -Infinity : Math.log(shape / x) + shape * Math.log(scale / x)),
    cdf: (x) => clamp(1 - (scale / x) ** shape),
  }),
};

const hyperexponential: Family = {
  size: 3,
  starts: ({ mean }) => [
    [1, mean / 2, 1.5 * mean],
    [9, mean / 2, 5.5 * mean],
    [1 / 9, mean / 20, 1.1 * mean],
  ],
  curve([odds, first, second]) {
    const p = odds / (1 + odds);
    return {
      distribution: { dist: "hyperexponential", weights: [p, 1 - p], rates: [1 / first, 1 / second] },
      logDensity(x) {
        const a = Math.log(p / first) - x / first;
        const b = Math.log((1 - p) / second) - x / second;
        return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
      },
      cdf: (x) => 1 - p * Math.exp(-x / first) - (1 - p) * Math.exp(-x / second),
    };
  },
};

const uniform: Family = {
  size: 2,
  closedForm: true,
  starts: ({ min, max }) => [[min, max]],
  curve: ([min, max]) => ({
    distribution: { dist: "uniform", min, max },
    logDensity: (x) => (x < min || x > max ? -Infinity : -Math.log(max - min)),
    cdf: (x) => (min < max ? clamp((x - min) / (max - min)) : Number.NaN),
  }),
};

const triangular: Family = {
  size: 3,
  starts({ min, max }) {
    const low = Math.max(min - (max - min) / 20, min / 2);
    return [0.1, 0.5, 0.9].map((share) => [low, share * (max - low), (1.05 - share) * (max - low)]);
  },
  curve([min, rise, fall]) {
    const [mode, max, width] = [min + rise, min + rise + fall, rise + fall];
    const height = (x: number): number => Math.max(0, x < mode ? (x - min) / rise : (max - x) / fall);
    return {
      // A search on a log scale can only approach zero.
      distribution: { dist: "triangular", min: min < width * 1e-6 ? 0 : min, mode, max },
      logDensity: (x) => Math.log((2 * height(x)) / width),
      cdf: (x) => (x < mode ? (height(x) ** 2 * rise) / width : 1 - (height(x) ** 2 * fall) / width),
    };
  },
};

/** All but `gamma` and `erlang`, which are fitted together. */
export const OTHER_FAMILIES = [
  exponential,
  weibull,
  lognormal,
  pareto,
  hyperexponential,
  uniform,
  triangular,
];
