import fc from "fast-check";
import { expect, test } from "vitest";
import { simulate, sweep } from "../../src/api/simulate.js";
import { trace } from "../../src/api/trace.js";
import { InputError } from "../../src/base/errors.js";
import { startEngine } from "../../src/engine/drive.js";
import { sharedMachine } from "../../src/engine/machine.js";
import { Setup } from "../../src/engine/setup.js";
import { override } from "../../src/model/override.js";
import { parseModel } from "../../src/model/parse-model.js";
import { whyTrapped } from "../../src/model/trap.js";
import { anyModel, continuousTime } from "../support/arbitrary-model.js";
import { exponential } from "../support/reference.js";

const base = {
  arrivals: { interval: exponential(1), sources: 3 },
  service: 1,
  orbit: { retrial: exponential(1) },
};
const short = { arrivals: 200, replications: 2, warmup: 0, workers: 1 };
const quick = { dist: "uniform", min: 0.1, max: 0.5 };

test.each([
  [{ feedback: 1 }, "feedback is 1"],
  [{ feedback: 1, "orbit.join": 0.5, "orbit.capacity": 3 }, "feedback is 1"],
  [{ feedback: 1, buffer: 2, "orbit.maxRetrials": 1 }, "feedback is 1"],
  [{ feedback: 1, "orbit.policy": "seek", "orbit.persist": 0.5 }, "feedback is 1"],
  [{ feedback: 1, servers: 3, "orbit.retrial": quick, "orbit.patience": 1 }, "feedback is 1"],
  [{ networkBlocking: 1, buffer: 5, patience: 1, "orbit.join": 0.1 }, "networkBlocking is 1"],
  [{ startFailure: { probability: 1, repair: 1 } }, "startFailure.probability is 1"],
  [{ breakdowns: { busyRate: 50, repair: 1 } }, "busyRate interrupts every service"],
  [{ collisions: true, "orbit.retrial": quick }, "every service ends in a collision"],
  [{ collisions: true, "arrivals.sources": 50 }, "every service ends in a collision"],
])("refuses a finite population with %j", async (set, cause) => {
  const error = await simulate(base, { set }).catch((thrown) => thrown);
  expect([error instanceof InputError, error.message]).toEqual([true, expect.stringContaining(cause)]);
});

test("a sweep names the point, and a trace is refused too", async () => {
  await expect(sweep(base, { vary: { feedback: [0, 1] } })).rejects.toThrow(
    /^at feedback=1: no customer can ever leave/,
  );
  await expect(trace(base, { set: { feedback: 1 } }).next()).rejects.toThrow(/no customer can ever leave/);
});

test.each([
  [{ feedback: 1 }, { arrivals: undefined, warmup: undefined, horizon: 20 }],
  [{ feedback: 1 }, { arrivals: 3 }],
  [{ feedback: 1, "arrivals.sources": null }, {}],
  [{ feedback: 1, "orbit.capacity": 2 }, {}],
  [{ feedback: 1, "orbit.persist": 0.5 }, {}],
  [{ feedback: 1, "orbit.patience": 2 }, {}],
  [{ networkBlocking: 1, "orbit.join": 1e-9 }, {}],
  [{ networkBlocking: 1, buffer: 3, breakdowns: { idleRate: 1, repair: 1 } }, {}],
  [{ startFailure: { probability: 1, repair: 1 }, buffer: 3 }, {}],
  [{ collisions: true, "orbit.retrial": quick, "arrivals.interval.rate": 1e-9 }, {}],
])("still runs with %j and %j", async (set, options) => {
  const { points } = await simulate(base, { ...short, ...options, set });
  expect(points[0].replications).toBe(2);
});

test("nobody leaves a full system that is said to be a trap", () => {
  const closed = [{ feedback: 1 }, { networkBlocking: 1 }, { startFailure: { probability: 1, repair: 1 } }];
  let traps = 0;
  const holds = fc.property(anyModel(continuousTime), fc.constantFrom(...closed), (written, set) => {
    const finite = { "arrivals.sources": 3, "arrivals.batch": null, priority: null };
    const model = parseModel(override(written, { ...finite, ...set }));
    if (!whyTrapped(model)) return;
    const key = { seed: 1, replication: 0, pilot: false };
    const engine = startEngine(new Setup(model, "heap", "xoshiro256"), key, sharedMachine());
    engine.advance(Infinity, Infinity);
    if (engine.present < 3) return;
    // Between two calls the system may be full by chance; then somebody would arrive again.
    const { arrived } = engine;
    engine.advance(Infinity, Infinity);
    expect(engine.arrived).toBe(arrived);
    traps++;
  });
  fc.assert(holds, { seed: 1, numRuns: 300 });
  expect(traps).toBeGreaterThan(30);
});
