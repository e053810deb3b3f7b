import { expect, test } from "vitest";
import { Budget } from "../../src/exact/budget.js";
import { Aggregation } from "../../src/exact/chain/aggregation.js";
import { edgesOf, explore } from "../../src/exact/chain/explore.js";
import { groupsOf } from "../../src/exact/chain/groups.js";
import { cheaperSkyline } from "../../src/exact/chain/skyline.js";
import { StateSpace } from "../../src/exact/chain/state-space.js";
import { stationary } from "../../src/exact/chain/stationary.js";
import { Transitions } from "../../src/exact/chain/transitions.js";
import { essentials } from "../../src/exact/essentials.js";
import { chainBalance } from "../../src/exact/stability/chain-balance.js";
import { fifoBalance } from "../../src/exact/stability/fifo-balance.js";
import { parseModel } from "../../src/model/parse-model.js";
import { exponential } from "../support/reference.js";
import { byChain, erlang, expectClose, gap, poisson, retrying, solved } from "./support.js";

const phaseType = (initial, generator) => ({ dist: "phaseType", initial, generator });
const erlangTwin = phaseType(
  [1, 0, 0],
  [
    [-3, 3, 0],
    [0, -3, 3],
    [0, 0, -3],
  ],
);
const hyper = { dist: "hyperexponential", weights: [0.8, 0.2], rates: [2, 0.4] };
const hyperTwin = phaseType(
  [0.8, 0.2],
  [
    [-2, 0],
    [0, -0.4],
  ],
);
const base = { arrivals: poisson(0.6), service: exponential(1), orbit: retrying(0.7) };
const twoSizes = { dist: "discrete", values: [1, 2], weights: [2, 1] };

test.each([
  [{ arrivals: { markov: [[[-0.6]], [[0.6]]] } }, {}],
  [
    { arrivals: { markov: [[[-0.3]], [[0.2]], [[0.1]]], scale: 2 } },
    { arrivals: poisson(0.6, { batch: twoSizes }) },
  ],
  [{ arrivals: { bursts: { rates: [0.6, 0.6], means: [1, 5] } } }, {}],
  [
    {
      arrivals: {
        markov: [
          [
            [-1, 1],
            [0, -1],
          ],
          [
            [0, 0],
            [1, 0],
          ],
        ],
      },
    },
    { arrivals: { interval: erlang(2, 2) } },
  ],
  [{ service: erlangTwin }, { service: erlang(3, 1) }],
  [{ service: hyperTwin }, { service: hyper }],
  [
    { secondService: { probability: 0.2, time: hyperTwin } },
    { secondService: { probability: 0.2, time: hyper } },
  ],
])("%j equals its twin, with one server or three", async (own, twin) => {
  for (const rest of [{}, { servers: 3, buffer: 2, patience: exponential(1) }]) {
    const [a, b] = [await solved({ ...base, ...rest, ...own }), await solved({ ...base, ...rest, ...twin })];
    expectClose(a.values, b.values, 1e-7);
    expect(gap(a.distributions.systemSize, b.distributions.systemSize)).toBeLessThan(1e-9);
  }
});

test("Erlang gaps give the root of the GI/M/1 equation", async () => {
  const { values } = await solved({
    arrivals: { interval: erlang(2, 2) },
    service: exponential(1),
    buffer: "unlimited",
  });
  const root = (3 - Math.sqrt(5)) / 2;
  expectClose(values, { delayProbability: root, waitTime: root / (1 - root) }, 1e-7);
});

test("bursts are stable just while their mean load is below 1", async () => {
  const at = (scale) =>
    solved({ ...base, arrivals: { bursts: { rates: [0.2, 1.8], means: [1, 1] }, scale } });
  expect((await at(0.9)).values.busyFraction).toBeCloseTo(0.9, 7);
  expect((await at(1)).warnings).toMatchObject([{ code: "unstable" }]);
});

test.each([
  { service: erlangTwin },
  { service: { dist: "hyperexponential", weights: [0.9, 0.099, 0.001], rates: [20, 0.2, 0.002] } },
  { service: erlang(2, 1), breakdowns: { idleRate: 1e-6, busyRate: 1e-5, repair: exponential(1e-3) } },
])("aggregation agrees with elimination in every state, for %j", (keys) => {
  const arrivals = { bursts: { rates: [1, 9], means: [3, 1] } };
  const system = essentials(parseModel({ ...base, arrivals, servers: 6, ...keys }));
  const budget = new Budget(1e10);
  const space = new StateSpace(system, { orbit: 12, buffer: 0 }, budget);
  const graph = explore(new Transitions(system, space, budget), space.length, budget);
  const eliminated = stationary(graph, cheaperSkyline(graph, 13), budget);
  const aggregation = new Aggregation(graph, groupsOf(space), edgesOf(graph));
  expect(aggregation.refine(1e-8, 500, budget)).toBe(true);
  const errors = aggregation.probabilities.map((p, state) => Math.abs(p / eliminated[state] - 1));
  expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-8);
});

test.each([
  {},
  { arrivals: poisson(0.2, { batch: { dist: "geometric", mean: 2 } }), feedback: 0.1 },
  { orbit: retrying(3, { policy: "head", join: 0.8 }), networkBlocking: 0.2 },
  { orbit: retrying(3, { policy: "seek" }), startFailure: { probability: 0.1, repair: hyperTwin } },
  { orbit: undefined, buffer: "unlimited", arrivals: poisson(0.3, { batch: twoSizes }) },
  { orbit: undefined, buffer: 4 },
  { orbit: undefined, buffer: "unlimited", servers: 3, service: exponential(0.25) },
])("the formulas give the chain's variances and attempts for %j", async (keys) => {
  const model = {
    ...base,
    service: phaseType(
      [0.7, 0.3],
      [
        [-3, 1],
        [0.5, -2],
      ],
    ),
    ...keys,
  };
  const { method, values } = await solved(model);
  expect(method).toContain("formulas");
  expectClose(values, byChain(model).values, 1e-6, 1e-9);
});

test("a variance is exact where a heavy tail cuts the distribution short, and infinite without a third moment", async () => {
  const at = (shape) =>
    solved(
      { arrivals: poisson(0.5), service: { dist: "pareto", shape, scale: 0.5 }, buffer: "unlimited" },
      { distributions: false },
    );
  const [first, second, third] = [1, 2, 3].map((k) => (3.1 * 0.5 ** k) / (3.1 - k));
  // Takács's moments of the wait.
  const wait = (0.5 * second) / (2 * (1 - 0.5 * first));
  const spread = wait ** 2 + (0.5 * third) / (3 * (1 - 0.5 * first)) + second - first ** 2;
  expectClose((await at(3.1)).values, { systemSizeVariance: 0.25 * spread + 0.5 * (wait + first) }, 1e-10);
  expect((await at(2.9)).warnings).toMatchObject([{ code: "heavy-tail", metrics: ["systemSizeVariance"] }]);
});

test.each([
  { arrivals: poisson(0.4, { batch: twoSizes }), service: hyperTwin, feedback: 0.1 },
  { servers: 3, buffer: 2, patience: exponential(1) },
])("a long orbit drifts in the chain as the formulas say, for %j", (keys) => {
  const system = essentials(parseModel({ ...base, orbit: retrying(2, { policy: "head" }), ...keys }));
  const [chain, formulas] = [chainBalance(system), fifoBalance(system, system.orbit)];
  expect(chain.inflow - chain.outflow).toBeCloseTo(formulas.inflow - formulas.outflow, 12);
});

test("under head, bursts overload the orbit at a load that Poisson arrivals do not", async () => {
  const model = { service: exponential(1), servers: 4, orbit: retrying(0.5, { policy: "head" }) };
  expect((await solved({ ...model, arrivals: poisson(2) })).warnings).toEqual([]);
  const { warnings } = await solved({ ...model, arrivals: { bursts: { rates: [1, 6], means: [8, 2] } } });
  expect(warnings).toMatchObject([{ code: "unstable" }]);
});
