import fc from "fast-check";
import { expect, test } from "vitest";
import { drive, startEngine } from "../../src/engine/drive.js";
import { tallyOf } from "../../src/engine/engine.js";
import { Param } from "../../src/engine/layout.js";
import { sharedMachine } from "../../src/engine/machine.js";
import { methodOf } from "../../src/engine/method.js";
import { replicate } from "../../src/engine/replicate.js";
import { windowEnds } from "../../src/engine/schedule.js";
import { Setup } from "../../src/engine/setup.js";
import { FATES, Sum } from "../../src/engine/tally.js";
import { Tracer } from "../../src/engine/tracer.js";
import { bucketOf, timeoutOf } from "../../src/model/clients.js";
import { parseModel } from "../../src/model/parse-model.js";
import { fixedMetrics } from "../../src/stats/fixed-metrics.js";
import { METRIC_RATIOS } from "../../src/stats/metric-ratios.js";
import { anyTime, clientModel, continuousTime, latticeTime } from "../support/arbitrary-model.js";

const KEY = { seed: 7, replication: 0, pilot: false };
const HORIZON = 40;
const WITHIN = 0.55;
const models = fc
  .oneof(clientModel(anyTime), clientModel(continuousTime), clientModel(latticeTime))
  .map((model) => parseModel(model));

const setupOf = (model, orbit = "heap") =>
  new Setup(model, methodOf(model, orbit, false), "xoshiro256", { answerWithin: WITHIN });

function traced(model, until = HORIZON) {
  const setup = setupOf(model);
  const tracer = new Tracer(setup.ticks);
  const engine = startEngine(setup, KEY, sharedMachine(), { tracer });
  drive(engine, Infinity, until);
  return { engine, tally: tallyOf(engine), events: tracer.take(until) };
}

/** Where each event may find its customer. */
const FROM = {
  arrival: [undefined],
  retrial: ["orbit"],
  start: ["buffer"],
  completion: ["service"],
  impatience: ["buffer", "orbit"],
  collision: ["service"],
  breakdown: ["service"],
  timeout: ["buffer", "service"],
};

/** Follows a trace, and calls `onMove` with each event that moves a customer and the place that it leaves. */
function follow(events, onMove = (_event, _from) => {}) {
  const places = new Map();
  for (const event of events.filter(({ customer, outcome }) => customer !== null && outcome !== null)) {
    const from = places.get(event.customer);
    if (!FROM[event.event].includes(from)) throw new Error(`${JSON.stringify(event)} comes from ${from}`);
    onMove(event, from);
    places.set(event.customer, event.outcome);
  }
  return (place) => [...places.values()].filter((at) => at === place).length;
}

test("customers, stale requests and attempts are conserved, and what cannot happen does not", () => {
  const property = fc.property(models, (model) => {
    const { engine, tally, events } = traced(model);
    const cancel = timeoutOf(model)?.cancel;
    let leftBehind = 0;
    const count = follow(events, ({ event }, from) => {
      if (event === "timeout" && (cancel === "none" || (cancel === "buffer" && from === "service")))
        leftBehind++;
    });
    const ended = events.filter(
      ({ event, customer, outcome }) => customer && !outcome && /completion|collision|breakdown/.test(event),
    );
    expect(engine.stale).toBe(leftBehind - ended.length);
    expect([count("served"), count("lost")]).toEqual([tally[Sum.served], tally[Sum.lost]]);
    expect([count("buffer") + engine.staleQueued, count("orbit")]).toEqual([engine.queued, engine.orbiting]);
    const priority =
      tally[Sum.priorityArrivals] - events.filter(({ event }) => event === "priority-completion").length;
    expect(engine.present).toBe(engine.arrived - count("served") - count("lost") + engine.stale + priority);
    expect(tally[Sum.servedAtOnce] + tally[Sum.delayed]).toBe(engine.arrived + tally[Sum.retrials]);
    const fixed = fixedMetrics(model);
    for (const metric of [
      "lossProbability",
      "blockingProbability",
      "orbitSize",
      "queueLength",
      "abandonProbability",
    ])
      if (fixed.has(metric) && !fixed.has("throughput"))
        expect(METRIC_RATIOS[metric][0](tally), metric).toBe(0);
  });
  fc.assert(property, { seed: 21, numRuns: 300 });
});

test("a bucket holds what the trace has paid in and out, and no retrial goes unpaid", () => {
  const budgeted = models
    .filter((model) => bucketOf(model))
    .map((model) => ({ ...model, orbit: { ...model.orbit, budget: { ...model.orbit.budget, clients: 1 } } }));
  const property = fc.property(budgeted, (model) => {
    const { tally, events } = traced(model);
    // In tenths, which are exact.
    const [full, cost, refill] = ["tokens", "cost", "refill"].map((key) =>
      Math.round(10 * bucketOf(model)[key]),
    );
    let tokens = full;
    follow(events, ({ event, outcome }, from) => {
      if (outcome === "served") tokens = Math.min(full, tokens + refill);
      const hasFailed =
        /orbit|lost/.test(outcome) && event !== "completion" && !(event === "impatience" && from === "orbit");
      if (!hasFailed) return;
      if (model.orbit.budget.kind === "grpc") {
        tokens = Math.max(0, tokens - cost);
        if (outcome === "orbit") expect(tokens).toBeGreaterThan(full / 2);
      } else if (outcome === "orbit") {
        tokens -= cost;
        expect(tokens).toBeGreaterThanOrEqual(0);
      }
    });
    expect(tally[Sum.tokensSpent] * cost).toBeCloseTo(full - tokens, 8);
  });
  fc.assert(property, { seed: 22, numRuns: 100 });
});

test("each window has the fates of the attempts made in it, and running on changes no other sum", () => {
  const ends = windowEnds(20, 5);
  const property = fc.property(models, (model) => {
    const schedule = { warmup: 0, arrivals: 1, batches: 2, windowEnds: ends, keepBatches: false };
    const { parts, tally, unfinished } = replicate(setupOf(model), KEY, schedule);
    for (const [sum, value] of traced(model, 20).tally.entries())
      if (sum < Sum.answered || sum >= Sum.answered + FATES)
        expect(tally[sum], Sum[sum]).toBeCloseTo(value, 8);

    const { events } = traced(model, 100);
    const made = new Map();
    const expected = ends.map(() => ({
      answered: 0,
      answeredInTime: 0,
      answerWait: 0,
      abandoned: 0,
      timeouts: 0,
    }));
    follow(events, ({ time, event, customer, outcome }, from) => {
      if (event === "arrival" || event === "retrial") made.set(customer, time);
      const [fates, wait] = [expected[Math.floor(made.get(customer) / 5)], time - made.get(customer)];
      if (!(outcome === "buffer" || (outcome === "service" && model.timeout))) made.delete(customer);
      if (!fates) return;
      if (event === "timeout") fates.timeouts++;
      if (event === "impatience" && from === "buffer") fates.abandoned++;
      if (event !== "start") return;
      fates.answered++;
      fates.answerWait += wait;
      fates.answeredInTime += Number(wait <= WITHIN);
    });
    fc.pre(unfinished.undecided === 0 && [...made.values()].every((time) => time >= 20));
    for (const [window, fates] of expected.entries())
      for (const [fate, value] of Object.entries(fates))
        expect(parts[window][Sum[fate]], fate).toBeCloseTo(value, 8);
  });
  fc.assert(property, { seed: 23, numRuns: 120 });
});

test("resetting the clock changes no path", () => {
  // Sums that start from a continuous time tie only up to rounding. Those of a schedule must tie beside such times too.
  const onLattice = clientModel(latticeTime).filter(
    ({ orbit, priority, breakdowns }) => !(orbit?.backoff?.kind || priority || breakdowns),
  );
  const scheduled = {
    arrivals: { interval: 0.1 },
    service: 0.1,
    servers: { step: 0.5, counts: [0, 1] },
    orbit: { retrial: { dist: "uniform", min: 0, max: 0.3 } },
  };
  const property = fc.property(onLattice, (written) => {
    const [plain, reset] = [Infinity, 30].map((limit) => {
      const setup = setupOf(parseModel(written), "heap");
      setup.params[Param.clockLimit] = limit;
      const engine = startEngine(setup, KEY, sharedMachine(), { windows: 1 });
      drive(engine, Infinity, HORIZON);
      return tallyOf(engine);
    });
    for (const [sum, value] of plain.entries()) expect(reset[sum], Sum[sum]).toBeCloseTo(value, 7);
  });
  fc.assert(property, { seed: 24, numRuns: 100, examples: [[scheduled]] });
});
