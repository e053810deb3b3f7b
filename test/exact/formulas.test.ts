import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cheapExact } from "../../src/exact/cheap-exact.js";
import { parseModel } from "../../src/model/parse-model.js";
import { exponential, referenceCases } from "../support/reference.js";
import { byChain, erlang, expectClose, gap, meanOf, poisson, retrying, solved, sum } from "./support.js";

const hyper = { dist: "hyperexponential", mean: 1, cv: 2 };
const services = fc.constantFrom(exponential(1), erlang(3, 1), hyper);
const maybe = (...values) => fc.constantFrom(undefined, ...values);
const secondService = maybe({ probability: 0.3, time: erlang(2, 0.5) });
const batch = maybe(2, { dist: "geometric", mean: 1.5 }, { dist: "discreteUniform", min: 1, max: 3 });

const families = {
  orbit: fc.record({
    arrivals: batch.map((size) => poisson(0.1, { batch: size })),
    service: services,
    secondService,
    feedback: maybe(0.15),
    networkBlocking: maybe(0.2),
    startFailure: maybe({ probability: 0.1, repair: exponential(1.5) }),
    orbit: fc.record({
      retrial: fc.constant(exponential(0.9)),
      policy: maybe("head", "seek"),
      join: maybe(0.6),
    }),
  }),
  "unlimited buffer": fc.record({
    arrivals: batch.map((size) => poisson(0.3, { batch: size })),
    service: services,
    secondService,
    buffer: fc.constant("unlimited"),
  }),
  "finite buffer": fc.record({
    arrivals: fc.constantFrom(0.2, 1, 4).map((rate) => poisson(rate)),
    service: services,
    secondService,
    buffer: maybe(1, 5, 60),
  }),
  "finite source": fc.record({
    arrivals: fc.constantFrom(2, 7, 300).map((sources) => poisson(0.8 / sources, { sources })),
    service: fc.constant(exponential(1.3)),
    collisions: fc.boolean(),
    breakdowns: maybe({ idleRate: 0.3, busyRate: 0.1, repair: exponential(2) }),
    orbit: fc.constant(retrying(0.05)),
  }),
};

test.each(Object.entries(families))("the formulas agree with the chain: %s", async (_, models) => {
  let compared = 0;
  for (const model of fc.sample(models, { seed: 1, numRuns: 40 })) {
    const { method, values, distributions, jointDistribution } = await solved(
      JSON.parse(JSON.stringify(model)),
    );
    if (method === "Markov chain") continue;
    const chain = byChain(model);
    expectClose(values, chain.values, 1e-7);
    for (const name of ["orbitSize", "systemSize"])
      expect(gap(distributions[name], chain.distributions[name])).toBeLessThan(1e-9);
    for (const name of ["idle", "busy", "down"])
      expect(gap(jointDistribution[name], chain.distributions.joint[name])).toBeLessThan(1e-9);
    compared++;
  }
  expect(compared).toBeGreaterThan(10);
});

const laws = [
  1,
  { dist: "gamma", mean: 1, cv: 1.7 },
  { dist: "weibull", mean: 1, cv: 1.5 },
  { dist: "weibull", mean: 1, cv: 0.1 },
  { dist: "lognormal", mean: 1, cv: 0.8 },
  { dist: "lognormal", mean: 1, cv: 0.01 },
  { dist: "pareto", shape: 8, scale: 0.875 },
  { dist: "uniform", min: 0, max: 2 },
  { dist: "triangular", min: 0.5, mode: 0.5, max: 2 },
  { dist: "discreteUniform", min: 0, max: 2 },
  { dist: "geometric", mean: 1.1 },
  { dist: "discrete", values: [0, 4], weights: [3, 1] },
  { dist: "empirical", values: [0.2, 0.2, 2.6] },
];

// The distribution starts from the integral behind emptyFraction and is never normalised, so its sum tests that.
test.each(laws)(
  "the distribution under service %j has a sum of 1 and the formula's mean",
  async (service) => {
    const { values, distributions } = await solved({ arrivals: poisson(0.8), service, orbit: retrying(0.3) });
    expect(sum(distributions.systemSize)).toBeCloseTo(1, 9);
    expect(meanOf(distributions.systemSize)).toBeCloseTo(values.systemSize, 6);
  },
);

test.each([
  [0.999, 2],
  [0.9, 0.01],
  [1e-7, 1],
])("M/M/1 at load %d with retrial rate %d has its closed form", async (rho, theta) => {
  const { values, distributions } = await solved({
    arrivals: poisson(rho),
    service: exponential(1),
    orbit: retrying(theta),
  });
  const orbitSize = ((rho * rho) / (1 - rho)) * (1 + 1 / theta);
  expectClose(
    values,
    { orbitSize, blockingProbability: rho, emptyFraction: (1 - rho) ** (1 + rho / theta) },
    1e-8,
    0,
  );
  expect(sum(distributions.orbitSize)).toBeCloseTo(1, 8);
});

// The expected values are from nested adaptive quadrature of the densities, with SciPy.
test.each([
  [{ dist: "lognormal", mu: -2, sigma: 2 }, 0.95, 0.033516159274],
  [{ dist: "weibull", shape: 0.3, scale: 0.1 }, 0.9, 0.12997476379],
  [{ dist: "pareto", shape: 1.2, scale: 0.2 }, 0.8, 0.028874040081],
  [{ dist: "triangular", min: 0, mode: 1, max: 3 }, 0.7499, 8.0856843398e-7],
])("emptyFraction is accurate for a heavy tail or load: %j", (service, rate, emptyFraction) => {
  const model = parseModel({ arrivals: poisson(rate), service, orbit: retrying(2) });
  expectClose(cheapExact(model, { work: 5e6, distributions: false }).metrics, { emptyFraction }, 1e-8, 0);
});

test("a distribution whose first levels underflow is still whole", async () => {
  const { values, distributions } = await solved({
    arrivals: poisson(0.5),
    service: 1,
    orbit: retrying(1e-4),
  });
  expect(values.emptyFraction).toBe(0);
  expect(meanOf(distributions.orbitSize) / values.orbitSize).toBeCloseTo(1, 7);
});

test("the two partial waits are the survey's", async () => {
  const { values } = await solved(referenceCases.find(({ name }) => name === "papers/two-phase").model);
  // ρ₁ = 0.4, ρ₂ = 0.24, E[R₁] = 0.75, E[R₂] = 2 and E[R] = 5.1 / 3.2.
  const shared = (0.64 / 0.36) * (5.1 / 3.2 + 1 / 0.7);
  expectClose(
    values,
    { firstPhaseWait: 0.4 * shared + 0.3, secondPhaseWait: 0.24 * shared + 0.48 + 0.24 },
    1e-12,
  );
  expect(0.64 / 0.7 + values.firstPhaseWait + values.secondPhaseWait).toBeCloseTo(values.waitTime, 12);
});

test("an infinite variance leaves out what it makes infinite, and says so", async () => {
  const service = { dist: "pareto", shape: 1.5, scale: 0.2 };
  const { values, warnings } = await solved({ arrivals: poisson(1), service, orbit: retrying(1) });
  expect(values.busyFraction).toBeCloseTo(0.6, 12);
  expect(values).not.toHaveProperty("orbitSize");
  expect(warnings.map(({ code }) => code)).toEqual(["heavy-tail", "truncated-distribution"]);
  expect(warnings[0].metrics).toEqual([
    "orbitWait",
    "orbitSize",
    "systemSize",
    "attempts",
    "waitTime",
    "sojournTime",
    "attemptRate",
    "orbitSizeVariance",
    "systemSizeVariance",
  ]);
});

test("a huge finite buffer at a low load is an unlimited one", async () => {
  const model = { arrivals: poisson(0.7), service: { dist: "uniform", min: 0, max: 2 } };
  expectClose(
    (await solved({ ...model, buffer: 1e12 })).values,
    (await solved({ ...model, buffer: "unlimited" })).values,
    1e-9,
  );
});

describe("Kuki's model", () => {
  const kuki = (sources) => ({
    arrivals: poisson(1 / sources, { sources }),
    service: exponential(1),
    collisions: true,
    breakdowns: { idleRate: 0.1, busyRate: 0.1, repair: exponential(1) },
    orbit: retrying(5 / sources),
  });

  test("with 100,000 sources neither overflows nor goes negative, and balances its flows", async () => {
    const { values, distributions, jointDistribution } = await solved(kuki(100_000));
    expect(distributions.systemSize).toHaveLength(100_001);
    expect(
      Object.values(jointDistribution)
        .flat()
        .every((p) => p >= 0),
    ).toBe(true);
    expect(sum(distributions.systemSize)).toBeCloseTo(1, 12);
    expectClose(values, { throughput: 1 - values.systemSize / 100_000, downFraction: 1 / 11 }, 1e-9);
  });

  test("with 5,000 sources agrees with the chain", async () => {
    expectClose((await solved(kuki(5000))).values, byChain(kuki(5000)).values, 1e-9);
  });
});
