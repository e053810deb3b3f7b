import { describe, expect, test } from "vitest";
import { simulate } from "../../src/index.js";
import { exponential } from "../support/reference.js";
import { codesOf, expectWithin, SURE, sharedPool } from "../support/run.js";

const run = sharedPool();
const brief = { arrivals: 2000, replications: 8 };
const retrial = { dist: "uniform", min: 0, max: 0.2 };
const service = (orbit = {}, rest = {}) => ({
  arrivals: { rate: 5 },
  service: exponential(10),
  buffer: 100,
  timeout: 3,
  orbit: { retrial, maxRetrials: 3, ...orbit },
  ...rest,
});

describe("the warning of two states", () => {
  test.each([
    ["a storm", service()],
    ["an unlimited buffer", service({}, { buffer: "unlimited" })],
    ["a time-out of 3,000 services", service({ capacity: 50 }, { buffer: 4000, timeout: 300 })],
  ])("comes for %s", async (_, model) => {
    expect(codesOf(await run(model, brief))).toContain("metastable");
  });

  test.each([
    ["a budget", service({ budget: { tokens: 10, refill: 0.1 } })],
    ["cancelled requests", service({}, { timeout: { after: 3, cancel: "all" } })],
    ["a buffer that drains in time", service({}, { buffer: 10 })],
    ["a load that bears every retrial", service({}, { arrivals: { rate: 2 }, buffer: "unlimited" })],
    ["many servers", service({}, { arrivals: { rate: 3000 }, service: 1, servers: 4000, buffer: 10 })],
  ])("does not come for %s", async (_, model) => {
    expect(codesOf(await run(model, brief))).not.toContain("metastable");
  });
});

test("limits that are not stated are explained", async () => {
  const model = (orbit) => ({
    arrivals: { rate: 0.9 },
    service: 1,
    buffer: 9,
    patience: 1,
    orbit: { retrial, ...orbit },
  });
  const warns = async (orbit) => codesOf(await run(model(orbit), brief)).includes("unstated-limits");
  expect(await warns({ maxRetrials: 2 })).toBe(true);
  expect(await warns({ maxRetrials: 2, limits: "stay" })).toBe(false);
  expect(await warns({ join: 0.5 })).toBe(false);
});

test("a million buckets that are still draining are no steady state", async () => {
  const model = (clients) => service({ budget: { tokens: 5, refill: 0.01, clients } }, { buffer: 1 });
  expect(codesOf(await run(model(1_000_000), brief))).toContain("short-warm-up");
  expect(codesOf(await run(model(10), brief))).not.toContain("short-warm-up");
});

test("cycles of service times and of servers are measured evenly, or warned of", async () => {
  const cyclic = {
    arrivals: { rate: 1 },
    service: exponential(1),
    serviceProfile: { step: 30, factors: [1, 3] },
  };
  const model = { ...cyclic, servers: { step: 20, counts: [40, 50] } };
  const point = await run(model, { arrivals: 2450, replications: 64, confidence: SURE });
  expectWithin(point.metrics.systemSize, 2);
  expect(codesOf(point)).not.toContain("few-cycles");
  expect(codesOf(await run(model, brief))).toContain("few-cycles");
});

describe("splitting", () => {
  test("finds a time-out of one in 500 million", async () => {
    const model = { arrivals: { rate: 0.5 }, service: exponential(1), buffer: "unlimited", timeout: 40 };
    const { metrics } = await run(model, { rare: "timeoutProbability", arrivals: 1000, confidence: 0.9999 });
    expectWithin(metrics.timeoutProbability, Math.exp(-20));
    expect(metrics.timeoutProbability.high).toBeLessThan(3 * Math.exp(-20));
  });

  test.each(["none", "all"])("agrees with counting under cancel: %s", async (cancel) => {
    const orbit = {
      budget: { tokens: 3, refill: 0.2, clients: 4 },
      backoff: { kind: "decorrelated", limit: 9 },
    };
    const model = service(orbit, {
      servers: 2,
      service: { dist: "gamma", mean: 0.25, cv: 1.2 },
      timeout: { after: 3, cancel },
    });
    const [split, counted] = await Promise.all(
      [{ rare: "timeoutProbability", arrivals: 3000 }, { arrivals: 50_000 }].map(
        async (options) => (await run(model, { ...options, confidence: 0.999 })).metrics.timeoutProbability,
      ),
    );
    expect(split.low).toBeLessThan(counted.high);
    expect(counted.low).toBeLessThan(split.high);
    expect(split.high).toBeLessThan(2 * split.mean);
  });
});

const spike = { from: 1, to: 2, factor: 3 };
const rare = { rare: "timeoutProbability" };

test.each([
  [{ serviceProfile: spike }, {}, "serviceProfile is a spike"],
  [{ arrivals: { rate: 1, profile: spike } }, rare, "arrivals.profile is a spike"],
  [{ serviceProfile: { step: 1, factors: [1, 2] } }, rare, "`rare` cannot be combined with serviceProfile"],
  [{ servers: { step: 1, counts: [1, 2] } }, rare, "`rare` cannot be combined with a schedule of servers"],
  [service({ budget: { tokens: 1, refill: 1, clients: 1001 } }), rare, "orbit.budget.clients is 1001"],
  [{}, { recoveryFrom: 1 }, "`recoveryFrom` needs `horizon`"],
  [{}, { recoveryFrom: 9, horizon: 9 }, "it must come before `horizon`"],
  [{}, { recoverySize: 1, horizon: 9 }, "`recoverySize` needs `recoveryFrom`"],
  [{ timeout: 0 }, {}, "timeout is 0"],
  [{ timeout: { after: 1, cancel: "alll" } }, {}, 'Did you mean "all"?'],
  [{ timeout: { afer: 1 } }, {}, 'did you mean "after"?'],
  [{ timeout: { cancel: "all" } }, {}, "timeout.after is missing"],
  [{ timeout: { dist: "exponential", man: 1 } }, {}, 'did you mean "mean"?'],
  [{ discipline: "lilo" }, {}, "fifo, lifo or {lifoAbove: N}"],
  [{ serviceProfile: { from: 2, to: 1, factor: 3 } }, {}, "from must come before to"],
  [{ serviceProfile: { from: 1, factor: 3 } }, {}, "exactly two of from, to and length"],
  [{ servers: { step: 1, counts: [0, 0] } }, {}, "at least one count must be above 0"],
  [{ servers: { step: 1 } }, {}, "servers.counts is missing"],
  [{ servers: 2, vacation: { time: 1 } }, {}, "vacation cannot be combined with several servers"],
  [service({ budget: { kind: "gprc" } }), {}, "one of bucket, grpc"],
  [service({ budget: { kind: "grpc", tokens: 1, tokenRatio: 1 } }), {}, '"orbit.budget.tokens"'],
  [
    service({
      retrial: { dist: "discrete", values: [0, 1], weights: [1, 1] },
      backoff: { kind: "decorrelated", limit: 9 },
    }),
    {},
    "must never be 0",
  ],
])("%j with %j is refused", async (keys, options, message) => {
  await expect(simulate({ ...service(), ...keys }, options)).rejects.toThrow(message);
});

test("the new keys and options take units, and a bare time-out takes a cancel", async () => {
  const model = {
    arrivals: { rate: "60/min" },
    service: "500ms",
    timeout: "1min",
    serviceProfile: { from: "0.1min", to: "12s", factor: "150%" },
    servers: { step: "0.5min", counts: [1, 2] },
  };
  const options = {
    horizon: "1min",
    answerWithin: "200ms",
    recoveryFrom: "0.2min",
    replications: 2,
    workers: 1,
  };
  const results = await simulate(model, { ...options, set: { "timeout.cancel": "all" } });
  expect(results.settings).toMatchObject({ answerWithin: 0.2, recoveryFrom: 12 });
  expect(results.model).toMatchObject({
    timeout: { after: 60, cancel: "all" },
    serviceProfile: { from: 6, to: 12, factor: 1.5 },
    servers: { step: 30 },
  });
});
