import { expect, test } from "vitest";
import { lawOf } from "../../src/laws/distribution.js";
import { moment, nodesOf, transformOf } from "../../src/laws/law.js";

const expectation = ({ values, weights }, f) => values.reduce((sum, x, i) => sum + weights[i] * f(x), 0);

test.each([
  { dist: "uniform", min: 1, max: 4 },
  { dist: "discreteUniform", min: 2, max: 7 },
  { dist: "triangular", min: 1, mode: 2, max: 6 },
  { dist: "geometric", p: 0.3 },
  { dist: "lognormal", mean: 2, cv: 0.5 },
  { dist: "weibull", shape: 1.7, scale: 2 },
  { dist: "pareto", shape: 9, scale: 2 },
  {
    dist: "phaseType",
    initial: [0.7, 0.3],
    generator: [
      [-3, 1],
      [0.5, -2],
    ],
  },
  {
    dist: "phaseType",
    initial: [1, 0, 0],
    generator: [
      [-1e4, 1e4, 0],
      [1, -3, 0.01],
      [0, 0, -0.02],
    ],
  },
  { dist: "discrete", values: [0, 1, 5], weights: [1, 2, 1] },
  { dist: "empirical", values: [0.5, 0.5, 3] },
])("the moments and the transform of $dist agree with sums over its values", (distribution) => {
  const law = lawOf(distribution);
  const nodes = nodesOf(law, 0.1);
  for (const order of [1, 2, 3, 4])
    expect(moment(law, order) / expectation(nodes, (x) => x ** order)).toBeCloseTo(1, 7);
  expect(transformOf(law)(0.7)).toBeCloseTo(1 - expectation(nodes, (x) => Math.exp(-0.7 * x)), 7);
});

test.each([
  [{ dist: "exponential", rate: 2 }, [0.5, 0.5, 0.75, 1.5]],
  [{ dist: "erlang", k: 2, mean: 2 }, [2, 6, 24, 120]],
  [{ dist: "hyperexponential", weights: [1, 1], rates: [1, 2] }, [0.75, 1.25, 3.375, 12.75]],
  [{ dist: "pareto", shape: 3, scale: 2 }, [3, 12, Infinity, Infinity]],
])("the first four moments of %j", (distribution, moments) => {
  expect([1, 2, 3, 4].map((order) => moment(lawOf(distribution), order))).toEqual(moments);
});
