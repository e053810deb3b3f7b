import * as z from "zod";
import { measuring } from "../base/form.js";
import { LIMITS } from "../base/limits.js";
import { between, choice, nonNegativeRate, positiveRate, probability, whole } from "../base/numbers.js";
import { TIME_UNITS } from "../base/units.js";
import type { Distribution } from "../laws/distribution.js";
import { burstsSchema, markovSchema } from "../laws/phases/written-arrivals.js";
import { backoff, budget, discipline, timeout } from "./schema-clients.js";
import { type Cycle, profile, servers, vacation } from "./schema-over-time.js";
import { count, delay, interval, section, time } from "./schema-parts.js";
import { arrivalsTable, logTable, replay, serversTable, serviceTable } from "./schema-tables.js";
import { sweepSchema } from "./sweep-section.js";

const orbit = section({
  retrial: delay.describe("Delay before each retrial."),
  policy: choice("each", "head", "seek").default("each").describe("Whose timer runs, and when."),
  join: probability.default(1).describe("Probability of entering the orbit after a failed first attempt."),
  persist: probability.default(1).describe("Probability of staying after a failed retrial."),
  maxRetrials: count.optional().describe("Retrials allowed in a stay, drawn at entry."),
  backoff: backoff.optional().describe("How the delays of a stay grow."),
  patience: time.optional().describe("Longest stay, drawn at entry."),
  capacity: whole(0).optional().describe("A customer who would enter a full orbit is lost."),
  limits: choice("stay", "customer")
    .optional()
    .describe(
      "Whether the limits on retrying start afresh for one who leaves the buffer unserved (stay), or go on (customer).",
    ),
  budget: budget.optional().describe("Tokens that bound each client's retrials."),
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
    times: replay.describe("In place of interval: replays arrivals at these instants.").optional(),
    scale: between(1e-12, 1e12, "a positive number (1e-12 to 1e12)")
      .optional()
      .describe("Runs markov or bursts so many times as fast."),
    batch: count.optional().describe("Customers per arrival."),
    sources: whole(1, LIMITS.sources).optional().describe("Size of a finite population."),
    profile: profile
      .optional()
      .describe("Multiplies the rate by each factor in turn, cyclically, or by one factor for a while."),
  }),
  service: time.describe("Service time."),
  serviceProfile: profile.optional().describe("Multiplies a service time by the factor at its start."),
  secondService: section({ probability, time })
    .optional()
    .describe("An optional second phase on the same server."),
  servers: servers.default(1).describe("Identical servers, or a schedule of their number."),
  buffer: z
    .union(
      [measuring("count", between(0, Number.MAX_SAFE_INTEGER, BUFFER).int(BUFFER)), z.literal("unlimited")],
      BUFFER,
    )
    .default(0)
    .describe("Waiting places, servers not counted."),
  patience: time.optional().describe("Longest time in the buffer."),
  discipline: discipline.optional().describe("Whom a free server takes from the buffer. Default: fifo."),
  timeout: timeout.optional().describe("An attempt that is not completed in this time has failed."),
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
  vacation: vacation.optional().describe("A lone server may leave after a service."),
  priority: section({ interval, service: time })
    .optional()
    .describe("A second class, served first, with its own queue."),
  ties: choice("completions-first", "arrivals-first")
    .default("completions-first")
    .describe("Order of simultaneous events."),
});

/** The same key, where it may also name a table. */
const orTable = <Own extends z.ZodType, Table extends z.ZodType>(
  key: z.ZodOptional<Own> | z.ZodDefault<Own>,
  table: Table,
) =>
  z
    .union([key.unwrap(), table])
    .describe(`${key.description ?? z.globalRegistry.get(key.unwrap())?.description} A table may give it.`);

const own = modelSchema.shape.arrivals;
const arrivals = own.extend({ profile: orTable(own.shape.profile, arrivalsTable).optional() });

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
  arrivals.pick({ batch: true }).extend({ times: orTable(own.shape.times, logTable) }),
  // A table gives the rate too.
  arrivals.pick({ batch: true }).extend({ profile: arrivalsTable }),
]);

/** A model file: a model, perhaps in short, and perhaps with the points of a sweep. */
export const modelFileSchema = modelSchema
  .extend({
    arrivals: writtenArrivals,
    serviceProfile: orTable(modelSchema.shape.serviceProfile, serviceTable).optional(),
    servers: orTable(modelSchema.shape.servers, serversTable).default(1),
    $schema: z.string("text").optional(),
    sweep: sweepSchema.optional(),
  })
  .meta({ title: "orbitq model" });

/** A checked model with its defaults filled in. Its times and rates are bare numbers, in `timeUnit` if that is known. */
export type Model = z.output<typeof modelSchema>;

/**
 * A checked model as results show it. Its type keeps what programs have always been able to take for granted: that
 * `arrivals.interval` is there, `servers` is a number and a profile has steps. A model that is written with another
 * key in place of the first, a schedule or a spike shows those as they were written.
 */
export type ShownModel = Omit<Model, "arrivals" | "servers"> & {
  arrivals: Omit<Model["arrivals"], "profile"> & { interval: Distribution; profile?: Cycle };
  servers: number;
};
