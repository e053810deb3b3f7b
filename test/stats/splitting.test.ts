import { expect, test } from "vitest";
import { simulate, solve } from "../../src/index.js";
import { exponential, queue } from "../support/reference.js";
import { codesOf, expectWithin, sharedPool, warningOf } from "../support/run.js";

const run = sharedPool();
const options = { rare: "lossProbability", arrivals: 500, confidence: 0.999 };
const erlang = { dist: "erlang", k: 2, mean: 1 };
const manyServers = queue(2, { servers: 14, buffer: 0 });

test.each([
  [
    "a full orbit",
    queue(0.3, { service: erlang, buffer: 0, orbit: { retrial: exponential(0.5), capacity: 12 } }),
  ],
  [
    "a full orbit on the heap",
    queue(0.3, { buffer: 0, orbit: { retrial: exponential(0.5), capacity: 12 } }),
    { orbit: "heap" },
  ],
  ["a full buffer", queue(0.3, { service: { dist: "uniform", min: 0, max: 2 }, buffer: 10 })],
  [
    "finite sources",
    queue(1, { arrivals: { interval: exponential(0.05), sources: 30 }, servers: 11, buffer: 0 }),
  ],
  ["batches", queue(1, { arrivals: { interval: exponential(0.1), batch: 2 }, buffer: 14 })],
  [
    "blocking before an orbit",
    { ...manyServers, orbit: { retrial: exponential(1) } },
    { rare: "blockingProbability" },
  ],
  // Erlang's loss formula holds for any service time.
  [
    "servers with lognormal service",
    { ...manyServers, service: { dist: "lognormal", mean: 1, cv: 0.5 } },
    {},
    manyServers,
  ],
  ["servers with constant service", { ...manyServers, service: 1 }, {}, manyServers],
])("splitting finds the rare loss of %s", async (_, model, own = {}, twin = model) => {
  const metric = own.rare ?? options.rare;
  const { exact } = (await solve(twin)).points[0].metrics[metric];
  const point = await run(model, { ...options, ...own });
  expect(exact).toBeLessThan(1e-5);
  expect(point.splitting.levels).toBeGreaterThan(4);
  expectWithin(point.metrics[metric], exact);
  expect(point.metrics[metric].high).toBeLessThan(3 * exact);
  // The copies leave no trace in the other metrics.
  expectWithin(point.metrics.serviceTime, 1);
});

test("timers of any law are redrawn without bias", async () => {
  const model = {
    arrivals: { interval: { dist: "gamma", mean: 3, cv: 0.7 } },
    service: { dist: "weibull", mean: 0.8, cv: 0.6 },
    secondService: { probability: 0.3, time: 0.5 },
    breakdowns: { busyRate: 0.1, repair: 0.5 },
    orbit: { retrial: { dist: "uniform", min: 0, max: 2 }, backoff: { factor: 1.5, limit: 2 }, capacity: 4 },
  };
  const [split, counted] = await Promise.all([
    run(model, { ...options, arrivals: 3000 }),
    run(model, { arrivals: 50_000, confidence: 0.999 }),
  ]);
  expect(split.splitting.levels).toBeGreaterThan(2);
  expect(split.metrics.lossProbability.low).toBeLessThan(counted.metrics.lossProbability.high);
  expect(split.metrics.lossProbability.high).toBeGreaterThan(counted.metrics.lossProbability.low);
});

test("quantiles and distributions are those of the original run", async () => {
  const { metrics, distributions } = await run(queue(0.3, { buffer: 12 }), {
    ...options,
    quantiles: [0.5],
    distributions: true,
  });
  expectWithin(metrics.sojournTimeP50, Math.LN2 / 0.7);
  expect(distributions.systemSize[0]).toBeCloseTo(metrics.emptyFraction.mean, 10);
});

test("precision applies to it, and the number of workers does not", async () => {
  const given = { ...options, confidence: 0.95, arrivals: 200, precision: { lossProbability: "10%" } };
  const [one, two] = await Promise.all(
    [1, 2].map((workers) => simulate(queue(0.3, { buffer: 12 }), { ...given, workers })),
  );
  const [{ replications, metrics }] = one.points;
  expect(replications).toBeGreaterThan(32);
  expect(metrics.lossProbability.high / metrics.lossProbability.mean).toBeLessThanOrEqual(1.1);
  expect(two.points).toEqual(one.points);
});

test.each([
  ["a heavy tail", queue(0.1, { service: { dist: "lognormal", mean: 1, cv: 2 }, buffer: 30 })],
  [
    "an event that no level leads to",
    queue(0.01, { buffer: 0, orbit: { retrial: exponential(0.1), maxRetrials: 12 } }),
  ],
])("it says that the levels may not work for %s", async (_, model) => {
  expect(codesOf(await run(model, { ...options, replications: 8, arrivals: 200 }))).toContain("poor-levels");
});

test("a loss that counting never saw points to it", async () => {
  expect(warningOf(await run(manyServers, { arrivals: 500 }), "no-events").message).toContain(
    "--rare lossProbability",
  );
});

test.each([
  [{ horizon: 10 }, /`rare`.*`horizon`/],
  [{ replications: 1 }, /`replications` is 1; with `rare`/],
  [{ rare: "waitTime" }, /`rare` is "waitTime"; it must be one of lossProbability, blockingProbability/],
])("%j is refused", async (own, message) => {
  await expect(simulate(manyServers, { rare: "lossProbability", ...own })).rejects.toThrow(message);
});
