import { expect, test } from "vitest";
import { fit } from "../../src/fit/fit.js";
import { draws, sample } from "./draws.js";

const N = 20_000;
const family = (result, name) => result.families.find(({ distribution }) => distribution.dist === name);
const codes = (result) => result.warnings.map(({ code }) => code);

/** At this size 5% is at least three standard errors of every parameter below. */
function expectParameters(result, { dist, ...parameters }) {
  const found = family(result, dist);
  expect(found.fits).toBe(true);
  // A wider family may win by chance, but not by much.
  expect(found.aic - result.families[0].aic).toBeLessThan(10);
  for (const [key, value] of Object.entries(parameters))
    expect(Math.abs(found.distribution[key] / value - 1), key).toBeLessThan(0.05);
}

test.each([
  [{ dist: "exponential", mean: 3 }, (d) => d.exponential(3)],
  [{ dist: "erlang", k: 3, mean: 6 }, (d) => d.exponential(2) + d.exponential(2) + d.exponential(2)],
  [{ dist: "gamma", shape: 0.5, scale: 2 }, (d) => d.normal() ** 2],
  [{ dist: "weibull", shape: 1.7, scale: 4e-6 }, (d) => 4e-6 * d.exponential() ** (1 / 1.7)],
  [
    { dist: "lognormal", mean: Math.exp(2.32), cv: Math.sqrt(Math.expm1(0.64)) },
    (d) => Math.exp(2 + 0.8 * d.normal()),
  ],
  [{ dist: "pareto", shape: 2.5, scale: 10 }, (d) => 10 * Math.exp(d.exponential(0.4))],
  [{ dist: "uniform", min: 2, max: 5 }, (d) => 2 + 3 * d.uniform()],
  [{ dist: "triangular", min: 3, mode: 4, max: 5 }, (d) => 3 + d.uniform() + d.uniform()],
])("recovers %j", async (truth, draw) => {
  const d = draws(1);
  expectParameters(await fit(sample(N, () => draw(d))), truth);
});

test("recovers both phases of a hyperexponential", async () => {
  const d = draws(2);
  const { distribution } = await fit(sample(N, () => d.exponential(d.uniform() < 0.7 ? 1 : 20)));
  const fast = distribution.rates[0] > distribution.rates[1] ? 0 : 1;
  expect(distribution.weights[fast]).toBeCloseTo(0.7, 1);
  expect(distribution.rates[fast]).toBeCloseTo(1, 1);
  expect(distribution.rates[1 - fast]).toBeCloseTo(0.05, 2);
});

test("AIC and the distance are those of the textbook", async () => {
  const values = [0.31, 1.7, 0.9, 2.6, 4.49].map((x) => x * Math.PI);
  const found = family(await fit(values), "exponential");
  expect(found.aic).toBeCloseTo(2 + 10 * (Math.log(2 * Math.PI) + 1), 9);
  expect(found.kolmogorovDistance).toBeCloseTo(1 - Math.exp(-0.85) - 2 / 5, 9);
});

test("rounding to whole seconds neither biases nor spoils a fit", async () => {
  const d = draws(3);
  const result = await fit(sample(N, () => Math.round(d.exponential(2))));
  expect(result.resolution).toBe(1);
  expect(result.counts.zeros).toBeGreaterThan(N / 5);
  expectParameters(result, { dist: "exponential", mean: 2 });
});

test("zeros of unserved calls count in the summary but not in the fit", async () => {
  const d = draws(4);
  const result = await fit([
    ...sample(N, () => Math.round(Math.exp(5 + d.normal() / 2))),
    ...sample(N, () => 0),
  ]);
  expect(result.summary.mean * 2).toBeCloseTo(result.fitted.mean, 9);
  expectParameters(result, { dist: "lognormal", mean: Math.exp(5.125) });
});

test("says when no family fits, and offers the values themselves", async () => {
  const d = draws(5);
  const values = sample(2000, () => (d.uniform() < 0.5 ? 10 : 30) + d.normal());
  const result = await fit(values);
  expect(codes(result)).toEqual(["no-fit"]);
  expect(result.distribution).toEqual({ dist: "empirical", values });
});

test("a constant stays one, and two values fit no family", async () => {
  expect((await fit([5, 5, 5])).distribution).toBe(5);
  expect(codes(await fit([1, 2, 1, 2]))).toEqual(["no-fit", "few-values"]);
});

test("summarises", async () => {
  const { summary, counts } = await fit([4, 1, Number.NaN, 3, -1, 2, 5]);
  expect(summary).toMatchObject({
    count: 5,
    mean: 3,
    min: 1,
    max: 5,
    quantiles: { p25: 2, p50: 3, p90: 4.6 },
  });
  expect(summary.cv).toBeCloseTo(Math.sqrt(2.5) / 3, 12);
  expect(counts).toMatchObject({ missing: 1, negative: 1 });
});
