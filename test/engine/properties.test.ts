import fc from "fast-check";
import { expect, test } from "vitest";
import { drive, startEngine } from "../../src/engine/drive.js";
import { EventLoop } from "../../src/engine/event-loop.js";
import { Param, TimerKind } from "../../src/engine/layout.js";
import { sharedMachine } from "../../src/engine/machine.js";
import { methodOf } from "../../src/engine/method.js";
import { Setup } from "../../src/engine/setup.js";
import { Sum, TALLY_LENGTH } from "../../src/engine/tally.js";
import { Tracer } from "../../src/engine/tracer.js";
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
  return new Setup(model, methodOf(model, orbit, true), "xoshiro256", { answerWithin: 0.5 });
}

/** The general loop, on a machine of its own. */
function general(setup, tracer?) {
  setup.streams.restart(KEY);
  return new EventLoop(setup, sharedMachine(1), { windows: 1, tracer });
}

const start = (setup) => startEngine(setup, KEY, sharedMachine());

function tallyAfter(engine, arrivals = ARRIVALS) {
  drive(engine, arrivals, Infinity);
  const tally = new Float64Array(TALLY_LENGTH);
  engine.readTally(tally);
  return [...tally];
}

const fastest = (model, orbit, arrivals?) => tallyAfter(start(setupOf(model, orbit)), arrivals);

function expectClose(actual, expected) {
  for (const [sum, value] of expected.entries())
    expect(Math.abs(actual[sum] - value), Sum[sum]).toBeLessThanOrEqual(1e-9 * (1 + value));
}

test("every customer is served, lost or still present, each event starts where the last one ended, and the buffer is FIFO", () => {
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
      const setup = setupOf(model, orbit);
      const tracer = new Tracer(setup.ticks);
      const engine = general(setup, tracer);
      const tally = tallyAfter(engine);
      const events = tracer.take(engine.time);
      const places = new Map();
      const faults = events.filter(({ time, event, customer, outcome }, i) => {
        const moved = customer !== null && outcome !== null;
        const illegal =
          time < (events[i - 1]?.time ?? 0) || (moved && !moves[event].includes(places.get(customer)));
        if (moved) places.set(customer, outcome);
        return illegal;
      });
      expect(faults).toEqual([]);
      const line = [];
      for (const { event, customer, outcome } of events) {
        if (outcome === "buffer") line.push(customer);
        if (event === "start") expect(customer).toBe(line[0]);
        if (/start$|impatience/.test(event) && line.includes(customer))
          line.splice(line.indexOf(customer), 1);
      }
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
      for (const metric of fixed) {
        const [top = 0, bottom = 0] = METRIC_RATIOS[metric]?.map((term) => term(tally)) ?? [];
        expect(top, metric).toBe(metric === "attempts" || metric.startsWith("serviceLevel") ? bottom : 0);
      }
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
    const engine = start(setupOf(model, orbit));
    loops.add(engine.onlyCounts ? "counting" : engine.constructor.name);
    const reference = general(setupOf(model, orbit));
    for (const arrivals of [1, 70, ARRIVALS])
      expectClose(tallyAfter(engine, arrivals), tallyAfter(reference, arrivals));
    expect([engine.present, engine.peakOrbit]).toEqual([reference.present, reference.peakOrbit]);
  });
  fc.assert(property, { seed: 4, numRuns: 600 });
  expect([...loops].sort()).toEqual(["EventLoop", "Lindley", "counting"]);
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

test.each([1, 100, 0.01])(
  "every kind of timers gives the same path while a large orbit swells and drains (mean delay off by %d)",
  (error) => {
    const model = {
      arrivals: { interval: exponential(4), profile: { step: 4000, factors: [1, 0, 0] } },
      service: exponential(1),
      orbit: {
        retrial: { dist: "lognormal", mean: 600, cv: 1.5 },
        maxRetrials: 3,
        patience: exponential(0.0002),
      },
    };
    const [heap, ...others] = [
      TimerKind.heap,
      TimerKind.stagedHeap,
      TimerKind.rankedHeap,
      TimerKind.sortedArray,
    ].map((kind) => {
      const setup = setupOf(model, "auto");
      setup.params[Param.timers] = kind;
      setup.params[Param.meanDelay] *= error;
      setup.params[Param.clockLimit] = 2500;
      const engine = start(setup);
      return [tallyAfter(engine, 40_000), engine.peakOrbit];
    });
    expect(heap[1]).toBeGreaterThan(4000);
    expect(others).toEqual([heap, heap, heap]);
  },
);

test("a long line keeps its order while customers abandon it", () => {
  const model = {
    arrivals: { interval: exponential(20) },
    service: exponential(1),
    buffer: "unlimited",
    patience: exponential(0.1),
  };
  const tracer = new Tracer(1);
  const engine = general(setupOf(model, "heap"), tracer);
  tallyAfter(engine, 10_000);
  const waiting = new Set();
  for (const { event, customer, outcome } of tracer.take(engine.time)) {
    if (event === "start") expect(customer).toBe(waiting.values().next().value);
    if (outcome === "buffer") waiting.add(customer);
    else waiting.delete(customer);
  }
  expect(waiting.size).toBeGreaterThan(100);
});

test("memory does not grow with the arrivals", () => {
  const model = {
    arrivals: { interval: exponential(3) },
    service: exponential(1),
    buffer: 4,
    patience: 2,
    orbit: { retrial: exponential(1), capacity: 20, patience: 1e9 },
  };
  const engine = start(setupOf(model, "heap"));
  tallyAfter(engine, 1000);
  const early = engine.bytes;
  tallyAfter(engine, 200_000);
  expect(engine.bytes - early).toBeLessThan(100);
});
