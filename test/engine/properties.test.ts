import fc from "fast-check";
import { expect, test } from "vitest";
import { drive, startEngine } from "../../src/engine/drive.js";
import { EventLoop } from "../../src/engine/event-loop.js";
import { methodOf } from "../../src/engine/method.js";
import { Setup } from "../../src/engine/setup.js";
import { Sum, TALLY_LENGTH } from "../../src/engine/tally.js";
import { parseModel } from "../../src/model/parse-model.js";
import { fixedMetrics } from "../../src/stats/fixed-metrics.js";
import { METRIC_RATIOS } from "../../src/stats/metric-ratios.js";
import { anyModel, anyTime, continuousTime, coreModel } from "../support/arbitrary-model.js";
import { exponential } from "../support/reference.js";

const ARRIVALS = 300;
const KEY = { seed: 7, replication: 0, pilot: false };
const orbits = fc.constantFrom("auto", "heap", "linear");

function setupOf(written, orbit) {
  const model = parseModel(written);
  return new Setup(model, methodOf(model, orbit, true), "xoshiro256");
}

function general(setup, traced = false) {
  setup.streams.restart(KEY);
  return new EventLoop(setup, undefined, traced);
}

function tallyAfter(engine, arrivals = ARRIVALS) {
  drive(engine, arrivals, Infinity);
  const tally = new Float64Array(TALLY_LENGTH);
  engine.readTally(tally);
  return [...tally];
}

const fastest = (model, orbit, arrivals?) => tallyAfter(startEngine(setupOf(model, orbit), KEY), arrivals);

function expectClose(actual, expected) {
  for (const [sum, value] of expected.entries())
    expect(Math.abs(actual[sum] - value), Sum[sum]).toBeLessThanOrEqual(1e-9 * (1 + value));
}

test("every customer is served, lost or still present, and each event starts where the last one ended", () => {
  const moves = {
    arrival: [undefined],
    retrial: ["orbit"],
    start: ["buffer"],
    completion: ["service"],
    impatience: ["buffer", "orbit"],
    collision: ["service"],
    breakdown: ["service"],
  };
  const property = fc.property(
    fc.oneof(anyModel(anyTime), anyModel(continuousTime, anyTime)),
    orbits,
    (model, orbit) => {
      const engine = general(setupOf(model, orbit), true);
      const tally = tallyAfter(engine);
      const events = engine.tracer.take();
      const places = new Map();
      const faults = events.filter(({ time, event, customer, outcome }, i) => {
        const moved = customer !== null && outcome !== null;
        const illegal =
          time < (events[i - 1]?.time ?? 0) || (moved && !moves[event].includes(places.get(customer)));
        if (moved) places.set(customer, outcome);
        return illegal;
      });
      expect(faults).toEqual([]);
      const count = (place) => [...places.values()].filter((at) => at === place).length;
      expect(places.size).toBe(ARRIVALS);
      expect([count("served"), count("lost")]).toEqual([tally[Sum.served], tally[Sum.lost]]);
      expect([count("buffer"), count("orbit")]).toEqual([events.at(-1).buffer, events.at(-1).orbit]);
      expect(count("service")).toBeLessThanOrEqual(model.servers);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("the fractions sum to 1, and a metric that cannot move does not", () => {
  const property = fc.property(
    fc.oneof(anyModel(anyTime), anyModel(continuousTime), coreModel(anyTime)),
    orbits,
    (model, orbit) => {
      const tally = fastest(model, orbit);
      const serverTime =
        tally[Sum.idleArea] + tally[Sum.serviceArea] + tally[Sum.priorityServiceArea] + tally[Sum.downArea];
      expect(serverTime / (model.servers * tally[Sum.time])).toBeCloseTo(1, 10);
      const fixed = fixedMetrics(parseModel(model));
      if (fixed.has("throughput")) return;
      for (const metric of fixed)
        expect(METRIC_RATIOS[metric][0](tally), metric).toBe(metric === "attempts" ? ARRIVALS : 0);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 400 });
});

test("the heap and the paper's array give identical tallies", () => {
  const property = fc.property(
    fc.oneof(anyModel(continuousTime, anyTime), anyModel(anyTime), coreModel(anyTime)),
    (model) => {
      expect(fastest(model, "linear")).toEqual(fastest(model, "heap"));
    },
  );
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test("each specialised loop follows the general loop's path", () => {
  const loops = new Set();
  const property = fc.property(coreModel(anyTime), orbits, (model, orbit) => {
    const engine = startEngine(setupOf(model, orbit), KEY);
    loops.add(engine.constructor.name);
    const reference = general(setupOf(model, orbit));
    for (const arrivals of [1, 70, ARRIVALS])
      expectClose(tallyAfter(engine, arrivals), tallyAfter(reference, arrivals));
    expect([engine.present, engine.peakOrbit]).toEqual([reference.present, reference.peakOrbit]);
  });
  fc.assert(property, { seed: 4, numRuns: 600 });
  expect([...loops].sort()).toEqual(["CountingLoop", "EventLoop", "Lindley"]);
});

test.each([
  [
    "a long plain queue",
    { arrivals: { interval: exponential(1.1) }, service: exponential(1), buffer: "unlimited" },
  ],
  [
    "a crowded orbit",
    {
      arrivals: { interval: exponential(2) },
      service: exponential(1),
      orbit: { retrial: { dist: "uniform", min: 0, max: 600 }, maxRetrials: 5 },
    },
  ],
  [
    "a storm",
    {
      arrivals: { interval: exponential(0.5) },
      service: exponential(1),
      orbit: { retrial: { dist: "uniform", min: 0, max: 0.001 } },
    },
  ],
])("and so it does on %s", (name, model) => {
  const arrivals = name === "a storm" ? 1000 : 30_000;
  expectClose(fastest(model, "auto", arrivals), tallyAfter(general(setupOf(model, "auto")), arrivals));
});
