import chiSquare from "@stdlib/stats/base/dists/chisquare/cdf";
import gamma from "@stdlib/stats/base/dists/gamma/cdf";
import normal from "@stdlib/stats/base/dists/normal/cdf";
import { describe, expect, test } from "vitest";
import { gammaCdf } from "../../src/fit/gamma-cdf.js";
import { lawOf } from "../../src/laws/distribution.js";
import { moment } from "../../src/laws/law.js";
import { Sampler } from "../../src/random/sampler.js";
import { Streams } from "../../src/random/streams.js";

const hyper = (x) => 1 - 0.75 * Math.exp(-1.5 * x) - 0.25 * Math.exp(-0.5 * x);

// Each with its distribution function, and the draws to take from the kernel: enough to pass the ziggurats' tails.
const continuous = [
  [{ dist: "exponential", rate: 2 }, (x) => 1 - Math.exp(-2 * x), 4e6],
  [{ dist: "lognormal", mu: 0.5, sigma: 0.8 }, (x) => normal(Math.log(x), 0.5, 0.8), 4e6],
  [{ dist: "uniform", min: 1, max: 4 }, (x) => (x - 1) / 3, 1e6],
  [{ dist: "erlang", k: 3, mean: 6 }, (x) => gamma(x, 3, 0.5)],
  [{ dist: "erlang", k: 2000, mean: 1 }, (x) => gammaCdf(2000 * x, 2000)],
  [{ dist: "gamma", shape: 0.4, scale: 3 }, (x) => gamma(x, 0.4, 1 / 3)],
  [{ dist: "gamma", mean: 2, cv: 0.6 }, (x) => gamma(x, 1 / 0.36, 1 / 0.72)],
  [{ dist: "weibull", shape: 0.7, scale: 2 }, (x) => 1 - Math.exp(-((x / 2) ** 0.7))],
  [{ dist: "pareto", shape: 2.5, scale: 3 }, (x) => 1 - (3 / x) ** 2.5],
  [{ dist: "hyperexponential", weights: [3, 1], rates: [1.5, 0.5] }, hyper],
  // The same law in Cox's form.
  [
    {
      dist: "phaseType",
      initial: [1, 0],
      generator: [
        [-1.5, 0.25],
        [0, -0.5],
      ],
    },
    hyper,
  ],
  [
    { dist: "triangular", min: 1, mode: 2, max: 5 },
    (x) => (x < 2 ? (x - 1) ** 2 / 4 : 1 - (5 - x) ** 2 / 12),
  ],
];

const discrete = [
  [
    { dist: "discreteUniform", min: 2, max: 6 },
    { 2: 0.2, 3: 0.2, 4: 0.2, 5: 0.2, 6: 0.2 },
  ],
  [
    { dist: "discrete", values: [5, 0, 7, 2.5, 9], weights: [5, 2.99, 0, 2, 0.01] },
    { 5: 0.5, 0: 0.299, 2.5: 0.2, 9: 0.001 },
  ],
  [
    { dist: "empirical", values: [1, 3, 3, 8] },
    { 1: 0.25, 3: 0.5, 8: 0.25 },
  ],
];

function draws(generator, distribution, count) {
  const sampler = new Sampler(new Streams(generator).source(0, lawOf(distribution)));
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = sampler.next();
  return values;
}

function pValue(counts, shares) {
  const total = counts.reduce((a, b) => a + b);
  return (
    1 -
    chiSquare(
      counts.reduce((sum, count, i) => sum + (count - total * shares[i]) ** 2 / (total * shares[i]), 0),
      counts.length - 1,
    )
  );
}

/** The first index of a sorted sample whose distribution function reaches `level`. */
function rank(sorted, cdf, level) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (cdf(sorted[middle]) < level) low = middle + 1;
    else high = middle;
  }
  return low;
}

function fit(sorted, cdf, levels) {
  const edges = [0, ...levels, 1];
  const ranks = [0, ...levels.map((level) => rank(sorted, cdf, level)), sorted.length];
  const gaps = (list) => list.slice(1).map((value, i) => value - list[i]);
  return pValue(gaps(ranks), gaps(edges));
}

describe.each(["xoshiro256", "mt19937"])("%s", (generator) => {
  test.each(continuous)("%j fits in its body and its tails", (distribution, cdf, many = 2e5) => {
    const count = generator === "mt19937" ? 2e5 : many;
    const sorted = draws(generator, distribution, count).sort();
    const tail = [10, 30, 100, 300, 1000, 3000].map((expected) => expected / count);
    expect(
      fit(
        sorted,
        cdf,
        Array.from({ length: 499 }, (_, i) => (i + 1) / 500),
      ),
    ).toBeGreaterThan(1e-4);
    expect(fit(sorted, cdf, [...tail, ...tail.map((level) => 1 - level).reverse()])).toBeGreaterThan(1e-4);
  });

  test.each(discrete)("%j takes only its values, in proportion", (distribution, shares) => {
    const values = draws(generator, distribution, 2e5);
    const counts = Object.keys(shares).map(
      (value) => values.filter((drawn) => drawn === Number(value)).length,
    );
    expect(counts.reduce((a, b) => a + b)).toBe(values.length);
    expect(pValue(counts, Object.values(shares))).toBeGreaterThan(1e-4);
  });

  test("geometric starts at 1", () => {
    const sorted = draws(generator, { dist: "geometric", p: 0.3 }, 2e5).sort();
    const counts = Array.from(
      { length: 26 },
      (_, k) => sorted.filter((drawn) => Math.min(drawn, 26) === k + 1).length,
    );
    expect(sorted[0]).toBe(1);
    expect(
      pValue(
        counts,
        counts.map((_, k) => 0.7 ** k * (k === 25 ? 1 : 0.3)),
      ),
    ).toBeGreaterThan(1e-4);
  });
});

test.each(["gamma", "weibull", "pareto", "lognormal", "hyperexponential"])(
  "%s by mean and cv has them",
  (dist) => {
    const law = lawOf({ dist, mean: 3, cv: 1.7 });
    expect(moment(law, 1)).toBeCloseTo(3, 9);
    expect(Math.sqrt(moment(law, 2) - 9) / 3).toBeCloseTo(1.7, 9);
  },
);
