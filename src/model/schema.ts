import * as z from "zod";
import { measuring } from "../base/form.js";
import { LIMITS } from "../base/limits.js";
import {
  between,
  choice,
  listOf,
  nonNegative,
  nonNegativeRate,
  positiveRate,
  positiveTime,
  probability,
  whole,
} from "../base/numbers.js";
import { TIME_UNITS } from "../base/units.js";
import { type Distribution, distributionSchema, lawOf } from "../laws/distribution.js";
import { burstsSchema, markovSchema } from "../laws/phases/written-arrivals.js";
import { sweepSchema } from "./sweep-section.js";

/** A column that is not read yet is checked once its values are in the model. */
const unread = (d: Distribution): boolean => typeof d === "object" && d.dist === "empirical" && !d.values;

function notAlwaysZero(d: Distribution): boolean {
  if (unread(d)) return true;
  const law = lawOf(d);
  return law.kind !== "constant" || law.value > 0;
}

function isCount(d: Distribution): boolean {
  if (unread(d)) return true;
  const law = lawOf(d);
  if (law.kind === "geometric") return true;
  if (law.kind === "discreteUniform") return law.min >= 1;
  const values = law.kind === "constant" ? [law.value] : "values" in law ? law.values : [0];
  return values.every((value) => Number.isSafeInteger(value) && value >= 1);
}

/** Rules on a distribution as a whole wait until its parameters have passed. */
const onceValid = (error: string): z.core.$ZodCustomParams => ({
  error,
  when: ({ issues }) => issues.length === 0,
});

const time = distributionSchema;
const interval = time.refine(
  notAlwaysZero,
  onceValid("it is always zero, so time would stand still; it must be positive"),
);
const delay = time.refine(
  notAlwaysZero,
  onceValid(
    "it is always zero, so time would stand still; for instant retrials use a very high rate, such as {dist: exponential, rate: 1e6}",
  ),
);
const count = measuring("count", time).refine(
  isCount,
  onceValid(
    "it must be a whole number of at least 1, or a distribution of such numbers (discreteUniform, geometric, discrete, empirical)",
  ),
);

function section<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject(shape, `a mapping with the keys ${Object.keys(shape).join(", ")}`);
}

const profile = section({
  step: positiveTime,
  factors: listOf(nonNegative).refine(
    (factors) => factors.some((f) => f > 0),
    onceValid("at least one factor must be above 0"),
  ),
});

const orbit = section({
  retrial: delay.describe("Delay before each retrial."),
  policy: choice("each", "head", "seek").default("each").describe("Whose timer runs, and when."),
  join: probability.default(1).describe("Probability of entering the orbit after a failed first attempt."),
  persist: probability.default(1).describe("Probability of staying after a failed retrial."),
  maxRetrials: count.optional().describe("Retrials allowed in a stay, drawn at entry."),
  backoff: section({
    factor: between(1, 1e6, "a number from 1 to 1e6"),
    limit: between(1, LIMITS.magnitude, "a number from 1 to 1e30"),
  })
    .optional()
    .describe("The k-th delay of a stay is multiplied by min(factor^(k-1), limit)."),
  patience: time.optional().describe("Longest stay, drawn at entry."),
  capacity: whole(0).optional().describe("A customer who would enter a full orbit is lost."),
});

const BUFFER = 'a whole number of at least 0, or "unlimited"';

export const modelSchema = section({
  name: z.string("text").max(500, "text of at most 500 characters").optional(),
  timeUnit: choice(...TIME_UNITS)
    .optional()
    .describe("The unit of bare times and rates, and of results."),
  arrivals: section({
    interval: interval.describe("Time between arrivals; with sources, each source's pause.").optional(),
    markov: markovSchema
      .describe("In place of interval: the matrices D0, D1, … of a batch Markovian arrival process.")
      .optional(),
    bursts: burstsSchema
      .describe("In place of interval: Poisson at each rate in turn, for an exponential time of that mean.")
      .optional(),
    scale: between(1e-12, 1e12, "a positive number (1e-12 to 1e12)")
      .optional()
      .describe("Runs markov or bursts so many times as fast."),
    batch: count.optional().describe("Customers per arrival."),
    sources: whole(1, LIMITS.sources).optional().describe("Size of a finite population."),
    profile: profile.optional().describe("Multiplies the rate by each factor in turn, cyclically."),
  }),
  service: time.describe("Service time."),
  secondService: section({ probability, time })
    .optional()
    .describe("An optional second phase on the same server."),
  servers: whole(1, LIMITS.servers).default(1).describe("Identical servers."),
  buffer: z
    .union(
      [measuring("count", between(0, Number.MAX_SAFE_INTEGER, BUFFER).int(BUFFER)), z.literal("unlimited")],
      BUFFER,
    )
    .default(0)
    .describe("Waiting places, servers not counted."),
  patience: time.optional().describe("Longest time in the buffer."),
  orbit: orbit.optional().describe("Without it, a customer whose attempt fails is lost."),
  feedback: probability.default(0).describe("Probability of entering the orbit after a completed service."),
  networkBlocking: probability
    .default(0)
    .describe("Probability that an attempt fails though a server is idle."),
  startFailure: section({ probability, repair: time })
    .optional()
    .describe("An attempt on an idle server may break it."),
  collisions: z
    .boolean("true or false")
    .default(false)
    .describe("An attempt on the busy server interrupts its service."),
  breakdowns: section({
    idleRate: nonNegativeRate.default(0),
    busyRate: nonNegativeRate.default(0),
    repair: time,
  })
    .optional()
    .describe("Failure rates per server, and the repair time."),
  priority: section({ interval, service: time })
    .optional()
    .describe("A second class, served first, with its own queue."),
  ties: choice("completions-first", "arrivals-first")
    .default("completions-first")
    .describe("Order of simultaneous events."),
});

const { arrivals } = modelSchema.shape;

/** `arrivals` with each key that can say when customers come, a rate in place of exponential intervals among them. */
const writtenArrivals = z.union([
  arrivals.extend({ interval: arrivals.shape.interval.unwrap() }),
  arrivals
    .pick({ batch: true, sources: true, profile: true })
    .extend({ rate: positiveRate.describe("Short for exponential intervals of this rate.") }),
  arrivals
    .pick({ batch: true, profile: true, scale: true })
    .extend({ markov: arrivals.shape.markov.unwrap() }),
  arrivals
    .pick({ batch: true, profile: true, scale: true })
    .extend({ bursts: arrivals.shape.bursts.unwrap() }),
]);

/** A model file: a model, perhaps in short, and perhaps with the points of a sweep. */
export const modelFileSchema = modelSchema
  .extend({
    arrivals: writtenArrivals,
    $schema: z.string("text").optional(),
    sweep: sweepSchema.optional(),
  })
  .meta({ title: "orbitq model" });

/** A checked model with its defaults filled in. Its times and rates are bare numbers, in `timeUnit` if that is known. */
export type Model = z.output<typeof modelSchema>;

/**
 * A checked model as results show it. Programs have always been able to take `arrivals.interval` for granted, so its
 * type says that it is there. It is absent from a model that has another key in its place.
 */
export type ShownModel = Omit<Model, "arrivals"> & {
  arrivals: Model["arrivals"] & { interval: Distribution };
};
