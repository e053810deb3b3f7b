import { expect, test } from "vitest";
import { stability } from "../../src/exact/stability/stability.js";
import { override } from "../../src/model/override.js";
import { parseModel } from "../../src/model/parse-model.js";
import { exponential, referenceCases } from "../support/reference.js";
import { erlang, poisson, retrying, solved } from "./support.js";

const base = { arrivals: poisson(0.5), service: exponential(1), orbit: retrying(1) };
const verdict = (set) => stability(parseModel(override(base, set))).verdict;
const infiniteMean = { dist: "pareto", shape: 0.9, scale: 1 };
const breakdowns = { idleRate: 0.3, busyRate: 0.1, repair: exponential(0.5) };
const startFailure = { probability: 0.2, repair: exponential(0.5) };

test.each(referenceCases)("$name is stable", ({ model }) => {
  expect(stability(parseModel(model)).verdict).toBe("stable");
});

test.each([
  [{}, 1],
  [{ servers: 3, buffer: 2 }, 3],
  [{ "arrivals.batch": 4 }, 0.25],
  [{ "arrivals.profile": { step: 1, factors: [1, 3] } }, 0.5],
  [{ "orbit.join": 0.5, servers: 2 }, 4],
  [{ feedback: 0.2, networkBlocking: 0.9 }, 0.8],
  [{ secondService: { probability: 0.5, time: 2 } }, 0.5],
  [{ priority: { interval: exponential(0.3), service: 1 } }, 0.7],
  [{ buffer: "unlimited", patience: 1, "orbit.persist": 0.5 }, 1],
  [{ buffer: 4, patience: exponential(0.5), "orbit.join": 0.5 }, 4],
  [{ "orbit.backoff": { factor: 2, limit: 64 } }, 1],
  [{ startFailure }, 1 / 1.5],
  [{ startFailure, buffer: 1 }, 1],
  [{ breakdowns, service: 1 }, 0.1 / (1.2 * Math.expm1(0.1))],
  [{ collisions: true }, 0.5],
  [{ "orbit.policy": "head" }, (Math.sqrt(5) - 1) / 2],
  // Gómez-Corral's condition for general retrial times, λ·E[S] < E[exp(−λR)]: here λ = exp(−λ).
  [{ "orbit.policy": "seek", "orbit.retrial": 1 }, 0.5671432904097838],
  [{ orbit: null, buffer: "unlimited", servers: 2, feedback: 0.5 }, 2],
])("%j is stable just below an arrival rate of %d, and not at it", (set, critical) => {
  const at = (rate) => verdict({ ...set, "arrivals.interval.rate": rate });
  expect([at(critical * 0.999), at(critical), at(critical * 1.001)]).toEqual([
    "stable",
    "unstable",
    "unstable",
  ]);
});

// In a chain with a large but finite orbit, the mass sits at the bottom if the model is stable and else at the top.
test.each([
  {
    "orbit.policy": "head",
    servers: 3,
    buffer: 2,
    patience: exponential(0.2),
    "orbit.join": 0.8,
    feedback: 0.1,
  },
  { "orbit.policy": "head", servers: 2, networkBlocking: 0.3, "orbit.persist": 0.7 },
  {
    "orbit.policy": "head",
    service: erlang(2, 1),
    breakdowns,
    startFailure,
    "orbit.persist": 0.8,
    "arrivals.batch": 2,
  },
  { "orbit.policy": "head", service: erlang(2, 1), collisions: true, "orbit.join": 0.5 },
  { "orbit.policy": "seek", collisions: true, breakdowns, networkBlocking: 0.2, "orbit.persist": 0.9 },
  { collisions: true, breakdowns, networkBlocking: 0.3, "orbit.join": 0.5, feedback: 0.1 },
  {
    collisions: true,
    "arrivals.batch": 3,
    "orbit.join": 0.4,
    service: { dist: "hyperexponential", mean: 1, cv: 2 },
  },
  { servers: 2, service: erlang(2, 1), breakdowns, startFailure, "orbit.join": 0.7 },
  { servers: 2, buffer: 1, breakdowns, startFailure, feedback: 0.2 },
])("the boundary of %j is where the chain's mass changes ends", async (set) => {
  let [low, high] = [0.001, 20];
  for (let step = 0; step < 30; step++) {
    const rate = (low + high) / 2;
    if (verdict({ ...set, "arrivals.interval.rate": rate }) === "stable") low = rate;
    else high = rate;
  }
  expect(verdict({ ...set, "arrivals.interval.rate": high })).toBe("unstable");
  const filled = async (rate) =>
    (await solved(override(base, { ...set, "orbit.capacity": 2000, "arrivals.interval.rate": rate }))).values
      .orbitSize / 2000;
  expect(await filled(0.97 * low)).toBeLessThan(0.25);
  expect(await filled(1.03 * low)).toBeGreaterThan(0.75);
});

test.each([
  { "arrivals.sources": 10 },
  { "orbit.capacity": 10 },
  { "orbit.maxRetrials": 3 },
  { "orbit.persist": 0.99 },
  { "orbit.patience": 50 },
  { orbit: null },
  { orbit: null, buffer: "unlimited", patience: 5 },
  { buffer: "unlimited", patience: 5, "orbit.join": 0.9 },
])("%j is stable at any load", (set) => {
  expect(verdict({ ...set, "arrivals.interval.rate": 100 })).toBe("stable");
});

test.each([
  [{ "arrivals.interval": 1, service: 1 }, "stable"],
  [{ "arrivals.interval": 0.3, service: 0.1 * 3, buffer: "unlimited" }, "stable"],
  [{ "arrivals.interval": 1, service: 1.01, buffer: "unlimited" }, "unstable"],
  [{ "arrivals.interval": 1, service: exponential(1), buffer: "unlimited" }, "unstable"],
  [{ "arrivals.interval.rate": 0.7, feedback: 0.3 }, "unstable"],
  [{ "arrivals.interval": 1, service: 0.9, "orbit.retrial": 1, feedback: 0.01 }, "unknown"],
  [{ service: infiniteMean }, "unstable"],
  [{ "orbit.retrial": infiniteMean, "orbit.maxRetrials": 2 }, "unstable"],
  [{ "arrivals.interval": infiniteMean }, "unknown"],
  [{ feedback: 1 }, "unstable"],
  [{ networkBlocking: 1 }, "unstable"],
  [{ startFailure: { probability: 1, repair: 1 } }, "unstable"],
  [{ collisions: true, service: 0.01 }, "unstable"],
  [{ collisions: true, startFailure, "service.rate": 100 }, "unstable"],
  [{ buffer: "unlimited", patience: 1, service: 3, "orbit.retrial": 1, "orbit.patience": 9 }, "unknown"],
  [{ orbit: null, priority: { interval: exponential(2), service: 1 } }, "unstable"],
  [{ "orbit.policy": "head", "orbit.retrial": 10 }, "unstable"],
  [{ "orbit.policy": "head", "orbit.retrial": 1 }, "unknown"],
  [{ "orbit.policy": "head", "orbit.retrial": 10, buffer: "unlimited", feedback: 0.2 }, "unstable"],
])("%j is %s", (set, expected) => {
  expect(verdict(set)).toBe(expected);
});

test("the slotted condition is that the paper's π₀₀ is positive", () => {
  const { model } = referenceCases.find(({ name }) => name === "papers/atencia");
  for (let p = 0.2; p < 0.4; p += 0.005) {
    const q = 1 - p;
    const numerator =
      p + q * (0.3 + 0.4 * q + 0.3 * q ** 3) - 0.8 * 0.05 - 0.2 - 0.8 * p * 1.9 - 0.2 * p * 1.8;
    const found = stability(parseModel(override(model, { "arrivals.interval.p": p })));
    expect(found.verdict).toBe(numerator > 0 ? "stable" : "unstable");
  }
});

test("the message has the condition's numbers", () => {
  expect(
    stability(parseModel(override(base, { "arrivals.interval.rate": 1.5, feedback: 0.25 }))).message,
  ).toBe(
    "the orbit grows without bound: customers come at rate 1.5 and can leave at rate 0.75, so the load is 2; it must be below 1",
  );
});
