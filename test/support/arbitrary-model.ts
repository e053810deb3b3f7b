import fc from "fast-check";
import { parseModel } from "../../src/model/parse-model.js";

const tenths = (min, max) => fc.integer({ min, max }).map((n) => n / 10);
const maybe = (arbitrary) => fc.oneof(fc.constant(undefined), fc.constant(undefined), arbitrary);

export const exponentialTime = tenths(3, 20).map((mean) => ({ dist: "exponential", mean }));

export const continuousTime = tenths(3, 20).chain((mean) =>
  fc.constantFrom<object>(
    { dist: "exponential", mean },
    { dist: "erlang", k: 3, mean },
    { dist: "gamma", mean, cv: 0.8 },
    { dist: "weibull", mean, cv: 0.6 },
    { dist: "lognormal", mean, cv: 1 },
    { dist: "hyperexponential", mean, cv: 1.5 },
    { dist: "uniform", min: 0, max: 2 * mean },
    { dist: "triangular", min: 0, mode: mean, max: 2 * mean },
  ),
);

export const latticeTime = fc.oneof(
  tenths(1, 20),
  fc.constantFrom<object>(
    { dist: "geometric", p: 0.6 },
    { dist: "discreteUniform", min: 0, max: 2 },
    { dist: "discrete", values: [0, 0.5, 3], weights: [1, 2, 1] },
    { dist: "empirical", values: [0.2, 0.2, 1, 2.4] },
  ),
);

export const anyTime = fc.oneof(continuousTime, latticeTime);
const count = fc.oneof(
  fc.integer({ min: 1, max: 4 }),
  fc.constant({ dist: "discreteUniform", min: 1, max: 3 }),
);

/** The keys that need only counts of customers. */
const coreKeys = (time) => ({
  service: time,
  servers: fc.constantFrom(1, 1, 2, 5),
  buffer: fc.constantFrom<number | string>(0, 0, 0, 1, 3, "unlimited"),
  feedback: maybe(tenths(1, 4)),
  ties: fc.constantFrom("completions-first", "arrivals-first"),
});

const coreOrbit = (retrial) => ({
  retrial,
  join: maybe(tenths(0, 10)),
  persist: maybe(tenths(3, 9)),
  maxRetrials: maybe(count),
  capacity: maybe(fc.integer({ min: 0, max: 8 })),
});

function accepted(models) {
  return models
    .map((model) => JSON.parse(JSON.stringify(model)))
    .filter((model) => {
      try {
        return Boolean(parseModel(model));
      } catch {
        return false;
      }
    });
}

export const coreModel = (time) =>
  accepted(
    fc.record({
      arrivals: fc.record({ interval: time }),
      ...coreKeys(time),
      orbit: fc.option(fc.record(coreOrbit(fc.oneof(time, exponentialTime))), { nil: undefined }),
    }),
  );

/** Any accepted mix of keys. */
export const anyModel = (time, retrial = time) =>
  accepted(
    fc.record({
      arrivals: fc.record({
        interval: time,
        batch: maybe(count),
        sources: maybe(fc.integer({ min: 1, max: 12 })),
      }),
      ...coreKeys(time),
      secondService: maybe(fc.record({ probability: tenths(1, 9), time })),
      patience: maybe(time),
      orbit: fc.option(
        fc.record({
          ...coreOrbit(retrial),
          policy: fc.constantFrom("each", "each", "head", "seek"),
          backoff: maybe(fc.constant({ factor: 2, limit: 6 })),
          patience: maybe(time),
        }),
        { nil: undefined, freq: 10 },
      ),
      networkBlocking: maybe(tenths(1, 5)),
      startFailure: maybe(fc.record({ probability: tenths(1, 4), repair: time })),
      // Only random times are sure to break a cycle of collisions.
      collisions: time === continuousTime || time === exponentialTime ? fc.boolean() : fc.constant(false),
      breakdowns: maybe(fc.record({ idleRate: tenths(0, 3), busyRate: tenths(0, 3), repair: time })),
      priority: maybe(
        fc.record({ interval: fc.constant({ dist: "exponential", rate: 0.15 }), service: time }),
      ),
    }),
  );

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const clients = fc.constantFrom(1, 3);
const cycle = (values) => fc.array(values, { minLength: 2, maxLength: 3 });

/** The same with the keys for clients that time out, for servers that change over time, and for vacations. */
export const clientModel = (time, retrial = time) =>
  accepted(
    fc
      .tuple(
        anyModel(time, retrial),
        fc.record({
          timeout: sometimes(fc.record({ after: time, cancel: fc.constantFrom("none", "buffer", "all") })),
          discipline: maybe(fc.constantFrom<unknown>("lifo", { lifoAbove: 1 })),
          serviceProfile: maybe(fc.record({ step: tenths(5, 50), factors: cycle(tenths(1, 20)) })),
          servers: maybe(fc.record({ step: tenths(5, 50), counts: cycle(fc.constantFrom(0, 1, 1, 3)) })),
          vacation: maybe(
            fc.record({
              time,
              probability: tenths(3, 10),
              when: fc.constantFrom("empty", "always"),
              repeat: fc.boolean(),
            }),
          ),
        }),
        fc.record({
          limits: fc.constantFrom("stay", "customer"),
          backoff: maybe(maybe(fc.constant({ kind: "decorrelated", limit: 6 }))),
          budget: maybe(
            fc.oneof(
              fc.record({ tokens: tenths(10, 40), cost: tenths(5, 15), refill: tenths(1, 9), clients }),
              fc.record({
                kind: fc.constant("grpc"),
                maxTokens: tenths(30, 90),
                tokenRatio: tenths(1, 9),
                clients,
              }),
            ),
          ),
        }),
      )
      .map(([model, keys, orbit]) => {
        const given = (values) => JSON.parse(JSON.stringify(values));
        return { ...model, ...given(keys), orbit: model.orbit && { ...model.orbit, ...given(orbit) } };
      }),
  );
