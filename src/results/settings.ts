import * as z from "zod";
import { check } from "../base/check.js";
import { InputError } from "../base/errors.js";
import { refuseAny } from "../base/faults.js";
import { formOf, measuring } from "../base/form.js";
import { LIMITS } from "../base/limits.js";
import { between, choice, nonNegativeTime, positiveTime, whole } from "../base/numbers.js";
import { UnitReader } from "../base/unit-reader.js";
import { grouped, optionName } from "../base/words.js";
import type { OrbitChoice } from "../engine/method.js";
import { RARE_EVENTS, type RareMetric } from "../engine/rare-events.js";
import type { Generator } from "../random/stream.js";
import { precisionOf } from "./precision-of.js";
import { requireOption } from "./require-option.js";
import type { Settings } from "./results.js";

/** What decides a simulation's numbers, beside the model. */
export interface SimulationOptions {
  /** Customers measured per replication, after the warm-up. Default: 100,000, 1,000,000 for a lone replication, 5,000 with `rare`. */
  arrivals?: number;
  /** Default: 32, or 256 with a horizon. With 1, intervals come from batch means. Under `precision` it is the minimum. */
  replications?: number;
  /** Default: 1. */
  seed?: number;
  /** Customers discarded first. Default: "auto". */
  warmup?: number | "auto";
  /** Default: 32. */
  batches?: number;
  /** Such as 0.99 or "99%". Default: 0.95. */
  confidence?: number | string;
  orbit?: OrbitChoice;
  generator?: Generator;
  /** Whether control variates narrow the intervals where they can. Default: "auto". */
  controls?: "auto" | "off";
  /** A probability to estimate by splitting, for events that are too rare to count. */
  rare?: RareMetric;
  /** Half-widths to reach, by metric: "1%" of the mean, or an absolute one such as 0.05 or "2s". */
  precision?: Record<string, string | number>;
  /** The cap under `precision`. Default: 10,000. */
  maxReplications?: number;
  /** Levels such as 0.99, which add `waitTimeP99` and `sojournTimeP99`. */
  quantiles?: (number | string)[];
  /** Adds the time-average distributions and the variances of `orbitSize` and `systemSize`, and the distribution of `attempts`. */
  distributions?: boolean;
  /** Runs from empty up to this time, such as "8h", in place of a number of arrivals. */
  horizon?: number | string;
  /** The length of the windows that the horizon is reported in. Default: a twentieth of it. */
  window?: number | string;
  /** The wait, such as "20s", within which an attempt counts towards `serviceLevel` and `serviceLevelNet`. */
  answerWithin?: number | string;
  /** With `horizon`: adds `recoveryProbability` and `recoveryTime`, counted from this time. */
  recoveryFrom?: number | string;
  /** The `systemSize` at or below which a run has recovered. Default: the number of servers. */
  recoverySize?: number;
}

const WARMUP = `"auto" or a whole number from 0 to ${grouped(LIMITS.arrivals)}`;
const LEVELS = "a level above 0 and below 1, such as 0.99";

/** The settings that a worker needs. Jobs from other machines are checked against it. */
export const engineSettingsSchema = z.object({
  seed: whole(0),
  arrivals: whole(1, LIMITS.arrivals),
  warmup: z.union(
    [measuring("count", between(0, LIMITS.arrivals, WARMUP).int(WARMUP)), z.literal("auto")],
    WARMUP,
  ),
  batches: whole(2, LIMITS.batches),
  orbit: z.enum(["auto", "heap", "linear"], "one of auto, heap, linear"),
  generator: z.enum(["xoshiro256", "mt19937"], "one of xoshiro256, mt19937"),
  controls: choice("auto", "off").optional(),
  rare: choice(...(Object.keys(RARE_EVENTS) as RareMetric[])).optional(),
  quantiles: z
    .array(measuring("probability", between(1e-9, 1 - 1e-9, LEVELS)), "a list of levels")
    .max(100, "a list of at most 100 levels"),
  distributions: z.boolean("true or false"),
  horizon: positiveTime.optional(),
  window: positiveTime.optional(),
  answerWithin: nonNegativeTime.optional(),
  recoveryFrom: nonNegativeTime.optional(),
  recoverySize: whole(0).optional(),
});

export type EngineSettings = z.output<typeof engineSettingsSchema>;

const optionsSchema = engineSettingsSchema
  .extend({
    replications: whole(1, LIMITS.replications),
    maxReplications: whole(2, LIMITS.replications),
    confidence: measuring(
      "probability",
      between(0.5, 0.999999, "a level from 0.5 to 0.999999, such as 0.95 or 95%"),
    ),
    precision: z.record(z.string(), z.unknown(), "a mapping from metrics to half-widths"),
  })
  .partial()
  .strict();

const OPTIONS_FORM = formOf(optionsSchema);

/** Stopping on fewer replications than this would favour those that happen to agree. */
const LEAST_FOR_PRECISION = 16;

function horizonOf({
  horizon,
  window,
  arrivals,
  warmup,
  replications,
}: z.output<typeof optionsSchema>): Pick<Settings, "horizon" | "window"> {
  if (horizon === undefined) {
    if (window !== undefined) throw new InputError("`window` needs `horizon`");
    return {};
  }
  if (arrivals !== undefined || (warmup ?? 0) !== 0) {
    throw new InputError(
      "`horizon` runs from empty up to a time, so it cannot be combined with `arrivals` or `warmup`",
    );
  }
  if (replications === 1)
    throw new InputError(
      "`replications` is 1; with `horizon` it must be at least 2, as windows are no batches",
    );
  if (window !== undefined && horizon / window > LIMITS.windows) {
    throw new InputError(
      `\`window\` is ${window}, which gives ${Math.ceil(horizon / window)} windows; the limit is ${LIMITS.windows}`,
    );
  }
  return { horizon, window: window ?? horizon / 20 };
}

function recoveryOf({
  horizon,
  recoveryFrom,
  recoverySize,
}: z.output<typeof optionsSchema>): Pick<Settings, "recoveryFrom" | "recoverySize"> {
  if (recoveryFrom === undefined) {
    if (recoverySize !== undefined) throw new InputError("`recoverySize` needs `recoveryFrom`");
    return {};
  }
  if (horizon === undefined) throw new InputError("`recoveryFrom` needs `horizon`");
  if (recoveryFrom >= horizon)
    throw new InputError(`\`recoveryFrom\` is ${recoveryFrom}; it must come before \`horizon\`, ${horizon}`);
  return { recoveryFrom, ...(recoverySize !== undefined && { recoverySize }) };
}

function rareOf(rare: RareMetric | undefined, timed: boolean, replications: number): Pick<Settings, "rare"> {
  if (rare === undefined) return {};
  if (timed) throw new InputError("`rare` estimates a steady state, so it cannot be combined with `horizon`");
  if (replications === 1)
    throw new InputError(
      "`replications` is 1; with `rare` it must be at least 2, as the interval comes from independent replications",
    );
  return { rare };
}

/** Checks the options and fills in the defaults. `units` is the reader that has read the model. */
export function settingsOf(options: SimulationOptions, units = new UnitReader()): Settings {
  const given = check(optionsSchema, units.read(options, OPTIONS_FORM, [], optionName), optionName);
  const quantiles = [...new Set(given.quantiles)].sort((a, b) => a - b);
  const precision = Object.entries(given.precision ?? {}).map(([metric, target]) =>
    precisionOf(metric, target, quantiles, units),
  );
  for (const { metric } of precision) requireOption(metric, given, "precision");
  refuseAny(units.faults);
  const timed = given.horizon !== undefined;
  let replications = given.replications ?? (timed ? 256 : 32);
  const maxReplications = given.maxReplications ?? Math.max(10_000, replications);
  if (precision.length > 0) {
    if ((given.replications ?? 0) > maxReplications) {
      throw new InputError(
        `\`replications\` is ${replications}; it must not be above \`maxReplications\`, ${maxReplications}`,
      );
    }
    replications = Math.min(Math.max(replications, LEAST_FOR_PRECISION), maxReplications);
  }
  return {
    seed: given.seed ?? 1,
    arrivals: given.arrivals ?? (given.rare ? 5000 : replications === 1 ? 1_000_000 : 100_000),
    replications,
    warmup: given.warmup ?? (timed ? 0 : "auto"),
    batches: given.batches ?? 32,
    confidence: given.confidence ?? 0.95,
    orbit: given.orbit ?? "auto",
    generator: given.generator ?? "xoshiro256",
    controls: given.controls ?? "auto",
    ...rareOf(given.rare, timed, replications),
    quantiles,
    distributions: given.distributions ?? false,
    precision,
    maxReplications,
    ...horizonOf(given),
    ...(given.answerWithin !== undefined && { answerWithin: given.answerWithin }),
    ...recoveryOf(given),
  };
}
