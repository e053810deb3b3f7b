// The JSON of the first release. Keys may be added anywhere.
import * as z from "zod";

const [number, text] = [z.number(), z.string()];
const some = (item) => z.array(item).min(1);
const keys = (names: string, value) => Object.fromEntries(names.split(/\s+/).map((name) => [name, value]));
const numbers = (names: string) => z.object(keys(names, number));

export const METRICS = `queueWait orbitWait serviceTime idleFraction busyFraction downFraction queueLength orbitSize
  systemSize emptyFraction throughput blockingProbability lossProbability attempts waitTime sojournTime priorityWait`;

const estimate = z.object({ mean: number, low: number.nullable(), high: number.nullable() });
const metrics = z.object({ ...keys(METRICS, estimate.nullable()), systemSize: estimate });
const distributions = z.object(keys("orbitSize systemSize", some(number)));
const warning = z.object({ code: text, message: text, metrics: z.array(text).optional() });
const pointBase = z.object({ parameters: z.object({}), warnings: z.array(warning) });
const header = z.object({
  formatVersion: z.literal(1),
  version: text,
  model: z.object({
    arrivals: z.object({ interval: z.object({ dist: text }) }),
    servers: number,
    buffer: number,
  }),
});

const settings = numbers("seed arrivals replications batches confidence maxReplications").extend({
  warmup: z.union([number, z.literal("auto")]),
  orbit: text,
  generator: text,
  quantiles: z.array(number),
  distributions: z.boolean(),
  precision: z.array(z.object({ metric: text, halfWidth: number, relative: z.boolean() })),
});
const point = pointBase.extend({ replications: number, warmup: number, engine: text, metrics });
const pilot = numbers("point step").extend({ systemSize: some(number) });

export const stored = header.extend({
  engineVersion: number,
  settings,
  pilots: z.array(pilot),
  points: some(point),
});
export const simulated = stored.extend({ timing: numbers("seconds workers customers events busyFraction") });

/** With an automatic warm-up, quantiles and distributions, of a model that has exact values. */
export const detailed = simulated.extend({
  pilots: some(pilot),
  points: some(
    point.extend({
      metrics: metrics.extend({
        ...keys("waitTimeP90 sojournTimeP90", estimate),
        orbitSize: estimate.extend({ exact: number }),
      }),
      distributions,
      exactDistributions: distributions,
      kolmogorovDistance: numbers("orbitSize systemSize"),
    }),
  ),
});

export const windowed = simulated.extend({
  settings: settings.extend({ horizon: number, window: number }),
  points: some(point.extend({ windows: some(numbers("start end").extend({ metrics })) })),
});

/** Named scenarios with a baseline. */
export const compared = stored.extend({
  settings: settings.extend({ baseline: number }),
  points: some(point.extend({ name: text, differences: z.unknown().optional() })).refine(
    (points) => metrics.safeParse(points.at(-1).differences).success,
  ),
});

const exact = z.object({ exact: number });
const exactPoint = pointBase.extend({
  method: text,
  metrics: z.object(keys("orbitSize systemSize busyFraction throughput waitTime sojournTime", exact)),
  distributions,
});
export const solved = header.extend({ points: some(exactPoint) });
export const solvedByChain = header.extend({
  points: some(
    exactPoint.extend({
      jointDistribution: z.object(keys("idle busy down", some(number))),
      truncation: numbers("level mass"),
    }),
  ),
});

export const traceRow = numbers("time busy down buffer orbit priorityQueue").extend({
  event: text,
  customer: number.nullable(),
  outcome: text,
  measured: z.boolean(),
});

const summary = numbers("count mean cv min max").extend({ quantiles: numbers("p10 p25 p50 p75 p90 p99") });
const distribution = z.object({ dist: text });
export const fitted = numbers("resolution distanceLimit").extend({
  column: text,
  counts: numbers("rows filtered missing negative zeros closures"),
  summary,
  fitted: summary,
  families: some(
    numbers("parameters logLikelihood aic kolmogorovDistance").extend({
      distribution,
      mean: number.nullable(),
      fits: z.boolean(),
    }),
  ),
  distribution,
  warnings: z.array(warning),
});
export const profiled = fitted.extend({
  profile: numbers("meanInterval step closedDays").extend({
    factors: some(number),
    cycle: text,
    start: text,
    varies: z.boolean(),
    burstiness: number.nullable(),
  }),
});

const timing = numbers("arrivals seconds events peakOrbit memoryBytes");
export const benched = z.object({
  formatVersion: z.literal(1),
  version: text,
  machine: z.object({ cpu: text, node: text }),
  seed: number,
  regimes: some(
    z.object({
      name: text,
      description: text,
      rows: z.array(timing.extend({ orbit: text, engine: text, nsPerCustomer: estimate })),
      slopes: z.array(z.object({ orbit: text, slope: estimate.nullable() })),
      dropped: some(z.object({ orbit: text, fromArrivals: number })),
    }),
  ),
  crossover: z.object({ heapWinsFrom: number.nullable(), rows: z.array(numbers("orbitSize heap linear")) }),
});
