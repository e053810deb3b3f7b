import { expect, test } from "vitest";
import { simulate, trace } from "../../src/index.js";
import { exponential, queue } from "../support/reference.js";
import { codesOf, expectWithin, sharedPool, warningOf } from "../support/run.js";

const run = sharedPool();
const SURE = { confidence: 0.999 };
const slowOrbit = (delay) =>
  queue(50, { servers: 200, buffer: 0, networkBlocking: 0.004, orbit: { retrial: exponential(1 / delay) } });

test("a slow orbit behind many busy servers gets the warm-up that it needs", async () => {
  const point = await run(slowOrbit(100), { arrivals: 5000, ...SURE });
  expect(point.warmup).toBeGreaterThan(5 * 50 * 100);
  expectWithin(point.metrics.orbitSize, (50 * 100 * 0.004) / 0.996);
  expect(codesOf(point)).not.toContain("short-warm-up");
});

test.each(["auto", 1000])(
  "an orbit too slow for the warm-up %s is reported, with one that would do",
  async (warmup) => {
    const point = await run(slowOrbit(warmup === "auto" ? 1e7 : 100), {
      warmup,
      arrivals: 2000,
      replications: 8,
    });
    const { metrics, message } = warningOf(point, "short-warm-up");
    expect(metrics).toContain("orbitSize");
    expect(message).toMatch(/orbit\.retrial is slow .* about --warmup \de\d+ would do/);
  },
);

test("many servers with a long tail start busy, and are not biased", async () => {
  const model = queue(1000, { servers: 2000, buffer: 0, service: { dist: "lognormal", mean: 1, cv: 5 } });
  const point = await run(model, { arrivals: 20_000, ...SURE });
  expect(point.initiallyBusy).toBe(1000);
  expectWithin(point.metrics.busyFraction, 0.5);
  const fromEmpty = await run(model, { arrivals: 20_000, warmup: point.warmup, ...SURE });
  expect(fromEmpty.metrics.busyFraction.high).toBeLessThan(0.49);
  expect(warningOf(fromEmpty, "short-warm-up").metrics).toContain("busyFraction");
});

test("many servers with a constant service lose what Erlang's formula says", async () => {
  let loss = 1;
  for (let servers = 1; servers <= 2000; servers++) loss = (2200 * loss) / (servers + 2200 * loss);
  const point = await run(queue(2200, { servers: 2000, buffer: 0, service: 1 }), { arrivals: 5000, ...SURE });
  expectWithin(point.metrics.lossProbability, loss);
});

test("the trace of a run that starts busy and staggered is that of its replication", async () => {
  const model = queue(50, { servers: 160, buffer: 2, arrivals: { interval: exponential(50), batch: 3 } });
  const options = { arrivals: 600, replications: 2 };
  let lost = 0;
  for (const replication of [1, 2])
    for await (const row of trace(model, { ...options, replication }))
      if (row.measured && row.outcome === "lost") lost++;
  const [point] = (await simulate(model, options)).points;
  expect(point.initiallyBusy).toBeGreaterThan(100);
  expect(lost).toBeGreaterThan(0);
  expect(point.metrics.lossProbability.mean).toBeCloseTo(lost / 1200, 12);
});

test("replications start anywhere in a profile's cycle, so a part of one adds no bias", async () => {
  const arrivals = { interval: exponential(1), profile: { step: 50, factors: [0.2, 1.8] } };
  const point = await run(
    { arrivals, service: 0.01, servers: 9 },
    { arrivals: 2030, replications: 400, ...SURE },
  );
  expectWithin(point.metrics.throughput, 1);
});

test("the warm-up chart shows the time average, without the arrival that looks", async () => {
  const { pilots } = await simulate(queue(0.5), { replications: 2 });
  const { systemSize } = pilots[0];
  expect(systemSize.reduce((a, b) => a + b) / systemSize.length).toBeCloseTo(1, 1);
});

const colliding = (service, orbit = {}, rest = {}) =>
  queue(0.1, {
    service,
    buffer: 0,
    collisions: true,
    orbit: { retrial: exponential(0.3), ...orbit },
    ...rest,
  });

test.each([
  ["with an exact value", colliding({ dist: "erlang", k: 2, mean: 1 }, { capacity: 200 })],
  ["without one", colliding({ dist: "lognormal", mean: 1, cv: 0.5 }, { capacity: 150 })],
  ["with finite sources", colliding(1, {}, { arrivals: { interval: exponential(0.0005), sources: 100 } })],
])("a calm and a congested state are reported %s", async (_, model) => {
  const point = await run(model, { arrivals: 2000, replications: 8 });
  expect(warningOf(point, "metastable").message).toMatch(
    /about 0\.\d+ customers.* about \d{2,3}\b.*--horizon/,
  );
  expect(point.metrics.orbitSize.gain).toBeUndefined();
});

test.each([
  ["a small orbit", colliding({ dist: "erlang", k: 2, mean: 1 }, { capacity: 5 })],
  ["customers who give up", colliding(1, { persist: 0.8 })],
  ["services that are often short", colliding({ dist: "gamma", mean: 1, cv: 2 })],
])("collisions with %s have one state", async (_, model) => {
  expect(codesOf(await run(model, { arrivals: 2000, replications: 8 }))).not.toContain("metastable");
});
