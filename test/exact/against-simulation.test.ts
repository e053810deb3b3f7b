import fc from "fast-check";
import { expect, test } from "vitest";
import { sweep } from "../../dist/index.js";
import { solve } from "../../src/api/solve.js";
import { cheapExact } from "../../src/exact/cheap-exact.js";
import { parseModel } from "../../src/model/parse-model.js";
import { exponential } from "../support/reference.js";
import { erlang, gap, poisson } from "./support.js";

const sometimes = (...values) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, fc.constantFrom(...values));
const phaseType = {
  dist: "phaseType",
  initial: [0.7, 0.3],
  generator: [
    [-2, 1],
    [0.5, -1.5],
  ],
};
const bursts = { rates: [0.2, 1.5], means: [4, 1] };
const markov = [
  [
    [-3, 0.5],
    [0.2, -1.4],
  ],
  [
    [1, 0.5],
    [0.3, 0.5],
  ],
  [
    [0.5, 0.5],
    [0.2, 0.2],
  ],
];
const vacationOf = (...times) =>
  fc.record({
    time: fc.constantFrom(...times),
    probability: sometimes(0.4),
    when: sometimes("always"),
    repeat: fc.boolean(),
  });
const phased = [exponential(1), erlang(2, 1), { dist: "hyperexponential", mean: 1, cv: 1.5 }];
const general = [1, { dist: "lognormal", mean: 1, cv: 0.8 }, { dist: "triangular", min: 0, mode: 1, max: 2 }];
const batch = sometimes(2, { dist: "discrete", values: [1, 3], weights: [3, 1] });
const secondService = (time) => sometimes({ probability: 0.3, time });
const slots = fc.constantFrom(
  1,
  2,
  { dist: "geometric", mean: 2 },
  { dist: "discreteUniform", min: 1, max: 3 },
);

const families = {
  "Markov models": fc.record({
    arrivals: fc.oneof(
      fc.record({ interval: fc.constantFrom(exponential(0.3), exponential(0.9)), batch }),
      fc.constantFrom(poisson(0.3, { sources: 3 }), poisson(0.1, { sources: 10 })),
    ),
    service: fc.constantFrom(...phased),
    secondService: secondService(exponential(2)),
    servers: sometimes(2, 3),
    buffer: sometimes(1, 3, "unlimited"),
    patience: sometimes(exponential(0.7)),
    orbit: fc.option(
      fc.record({
        retrial: fc.constant(exponential(1.2)),
        policy: sometimes("head", "seek"),
        join: sometimes(0.6),
        persist: sometimes(0.7),
        maxRetrials: sometimes(2, { dist: "geometric", mean: 3 }),
        patience: sometimes(exponential(0.4)),
        capacity: sometimes(1, 3),
      }),
      { nil: undefined, freq: 8 },
    ),
    feedback: sometimes(0.2),
    networkBlocking: sometimes(0.2),
    startFailure: sometimes({ probability: 0.15, repair: exponential(2) }),
    collisions: fc.boolean(),
    breakdowns: sometimes({ idleRate: 0.2, busyRate: 0.1, repair: exponential(1.5) }),
  }),
  "models with phases": fc.record({
    arrivals: fc.oneof(
      fc.record({ bursts: fc.constant(bursts), batch, scale: sometimes(2) }),
      fc.record({ markov: fc.constant(markov), scale: fc.constantFrom(0.15, 0.5) }),
      fc.record({ interval: fc.constantFrom(erlang(2, 2), exponential(0.6)), batch }),
    ),
    service: fc.constantFrom(exponential(1), phaseType),
    servers: sometimes(2),
    buffer: sometimes(2, "unlimited"),
    patience: sometimes(exponential(0.7)),
    orbit: sometimes({ retrial: exponential(1.2) }, { retrial: exponential(2), policy: "head", join: 0.6 }),
    feedback: sometimes(0.2),
    breakdowns: sometimes({ idleRate: 0.2, busyRate: 0.1, repair: erlang(2, 0.5) }),
    startFailure: sometimes({ probability: 0.15, repair: phaseType }),
  }),
  "Markov models with vacations": fc.record({
    arrivals: fc.constantFrom(poisson(0.3), poisson(0.2, { sources: 3 }), { bursts, scale: 0.6 }),
    service: fc.constantFrom(exponential(1), phaseType),
    vacation: vacationOf(exponential(1), erlang(2, 0.7), phaseType),
    buffer: sometimes(2, "unlimited"),
    patience: sometimes(exponential(0.7)),
    orbit: sometimes(
      { retrial: exponential(1.2) },
      { retrial: exponential(3), policy: "seek", persist: 0.7 },
    ),
    feedback: sometimes(0.2),
    collisions: sometimes(true),
    breakdowns: sometimes({ idleRate: 0.2, busyRate: 0.1, repair: exponential(1.5) }),
  }),
  "general vacations": fc.record({
    arrivals: fc.constant(poisson(0.35)),
    service: fc.constantFrom(...general),
    buffer: fc.constant("unlimited"),
    vacation: vacationOf(...general),
  }),
  "limits that last": fc.record({
    arrivals: fc.constantFrom(poisson(1.2), { bursts, scale: 2 }),
    service: fc.constant(exponential(1)),
    servers: sometimes(2),
    buffer: fc.constantFrom(1, 2),
    patience: fc.constant(exponential(1.5)),
    orbit: fc.record({
      retrial: fc.constant(exponential(1.2)),
      limits: fc.constant("customer"),
      join: sometimes(0.6),
      persist: sometimes(0.3, 0.6),
      maxRetrials: sometimes(1, 2),
      patience: sometimes(exponential(0.8)),
      capacity: sometimes(3),
    }),
  }),
  "one server with general times": fc.record({
    arrivals: fc.record({ interval: fc.constant(exponential(0.2)), batch }),
    service: fc.constantFrom(...general),
    secondService: secondService(0.5),
    orbit: fc.record({
      retrial: fc.constantFrom(exponential(1.2), { dist: "uniform", min: 0, max: 1 }),
      policy: fc.constantFrom("each", "head", "seek"),
      join: sometimes(0.6),
    }),
    feedback: sometimes(0.2),
    networkBlocking: sometimes(0.2),
    startFailure: sometimes({ probability: 0.15, repair: 0.7 }),
  }),
  "buffers and priorities": fc.record({
    arrivals: fc.record({ interval: fc.constantFrom(exponential(0.3), exponential(1.5)), batch }),
    service: fc.constantFrom(...general),
    secondService: secondService(0.5),
    buffer: fc.constantFrom(0, 2, "unlimited"),
    orbit: sometimes({ retrial: exponential(1.2) }),
    priority: fc.constantFrom(undefined, {
      interval: exponential(0.4),
      service: { dist: "uniform", min: 0, max: 1 },
    }),
  }),
  "slotted time": fc.record({
    arrivals: fc.constant({ interval: { dist: "geometric", p: 0.15 } }),
    service: slots,
    orbit: fc.record({
      retrial: fc.oneof(slots, fc.constant({ dist: "discreteUniform", min: 0, max: 2 })),
      policy: fc.constant("seek"),
    }),
    feedback: sometimes(0.2),
    startFailure: fc.option(fc.record({ probability: fc.constant(0.2), repair: slots }), {
      nil: undefined,
      freq: 2,
    }),
  }),
};

/** Valid, quick to solve, and far enough from overload for a short run to settle. */
function isComparable(model) {
  const alone = !model.servers && !model.buffer;
  if (!alone && (model.collisions || model.orbit?.policy === "seek")) return false;
  return cheapExact(parseModel(model), { work: 2e7, distributions: false })?.metrics.systemSize < 8;
}

const answerWithin = 0.8;
// Some 4,000 intervals are checked, so at this confidence a chance miss has odds of about 1 in 250.
const SETTINGS = { arrivals: 2500, replications: 40, warmup: 300, confidence: 0.999999, distributions: true };

test.each([
  ["Markov models", 70],
  ["models with phases", 24],
  ["Markov models with vacations", 20],
  ["general vacations", 10],
  ["limits that last", 14],
  ["one server with general times", 20],
  ["buffers and priorities", 12],
  ["slotted time", 10],
])("simulation agrees with solve on random %s", async (family, numRuns) => {
  const models = families[family].map((model) => JSON.parse(JSON.stringify(model))).filter(isComparable);
  const scenarios = fc.sample(models, { seed: 1, numRuns });
  const [exact, simulated] = [
    await solve({}, { scenarios, answerWithin }),
    await sweep({}, { scenarios, answerWithin, ...SETTINGS }),
  ];
  for (const [index, { metrics, distributions, parameters }] of simulated.points.entries()) {
    const truth = exact.points[index];
    for (const [name, estimate] of Object.entries(metrics)) {
      const label = `${name} of ${JSON.stringify(parameters)}`;
      // A run that sees almost no event of a kind says little about it.
      const frequency = truth.metrics[name === "orbitWait" ? "orbitSize" : name]?.exact;
      if (truth.metrics[name] === null) expect(estimate, label).toBeNull();
      else if (frequency === 0 || frequency > 2e-3) {
        expect(truth.metrics[name].exact, label).toBeGreaterThanOrEqual(
          (estimate.low ?? estimate.mean) - 1e-7,
        );
        expect(truth.metrics[name].exact, label).toBeLessThanOrEqual((estimate.high ?? estimate.mean) + 1e-7);
      }
    }
    for (const [name, levels] of Object.entries(truth.distributions ?? {}))
      expect(gap(distributions[name], levels), `${name} of ${JSON.stringify(parameters)}`).toBeLessThan(0.02);
  }
});
