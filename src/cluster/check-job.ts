import * as z from "zod";
import { check } from "../base/check.js";
import { within } from "../base/context.js";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { between, whole } from "../base/numbers.js";
import { valueAt } from "../base/value-at.js";
import { grouped, show } from "../base/words.js";
import { whyUnsuited } from "../coordinator/unsuited.js";
import { LevelKind } from "../engine/layout.js";
import { Sum } from "../engine/tally.js";
import { parseModel } from "../model/parse-model.js";
import { engineSettingsSchema } from "../results/settings.js";
import type { Job } from "../results/shard.js";
import { ENGINE_VERSION } from "../results/version.js";
import { JOB_LIMITS } from "./protocol.js";

const MAPPING = "a mapping";
const SHARDS = `a list of 1 to ${JOB_LIMITS.shards} shards`;

const levels = z
  .strictObject(
    {
      kind: z.enum(LevelKind, "a kind of level"),
      event: z.enum(Sum, "a sum of the tally"),
      starts: z.array(whole(1, LIMITS.customers), "a list of levels"),
      factors: z.array(between(1, 1e9, "a factor from 1 to 1e9"), "a list of factors"),
    },
    MAPPING,
  )
  .refine(({ starts, factors }) => starts.length === factors.length, "it must have a factor for each start");

const range = z
  .strictObject(
    {
      first: whole(0, LIMITS.replications),
      count: whole(1, LIMITS.replications),
      warmup: whole(0, LIMITS.arrivals),
      keepBatches: z.boolean("true or false"),
      stagger: between(0, LIMITS.arrivals, "a number of arrivals").optional(),
      busy: whole(0, LIMITS.servers).optional(),
      levels: levels.optional(),
    },
    MAPPING,
  )
  .refine(
    ({ first, count }) => first + count <= LIMITS.replications,
    `it must end within ${grouped(LIMITS.replications)} replications`,
  )
  .refine(
    ({ count, keepBatches }) => count === 1 || !keepBatches,
    "only a lone replication keeps its batches",
  );

const settings = z
  .strictObject(engineSettingsSchema.shape, MAPPING)
  .refine(
    ({ horizon, window }) => (horizon && window ? horizon / window <= LIMITS.windows : horizon === window),
    `horizon and window must come together, and give at most ${grouped(LIMITS.windows)} windows`,
  );

const shard = z.strictObject(
  { point: whole(0, LIMITS.points), model: z.unknown(), range: range.optional() },
  MAPPING,
);

const jobSchema = z.strictObject({
  engineVersion: z.number(),
  settings,
  shards: z.array(shard, SHARDS).min(1, SHARDS).max(JOB_LIMITS.shards, SHARDS),
  seconds: between(0, JOB_LIMITS.seconds, `a number from 0 to ${JOB_LIMITS.seconds}`),
});

/** A job from another machine, checked in full. Does no I/O: a model that names a file is refused. */
export function checkJob(data: unknown): Job {
  // First, since a job of another version may differ in any other way.
  const engineVersion = valueAt(data, ["engineVersion"]);
  if (engineVersion !== ENGINE_VERSION) {
    throw new InputError(
      `it is for engine version ${show(engineVersion)}, and this worker has engine version ${ENGINE_VERSION}`,
    );
  }
  const bytes = Buffer.byteLength(JSON.stringify(data));
  if (bytes > JOB_LIMITS.bytes)
    throw new InputError(`it has ${grouped(bytes)} bytes; the limit is ${grouped(JOB_LIMITS.bytes)}`);
  const job = check(jobSchema, data);
  const shards = job.shards.map((shard, i) => ({
    ...shard,
    model: within(
      () => `shards[${i}].model`,
      () => parseModel(shard.model),
    ),
  }));
  for (const [i, { model }] of shards.entries()) {
    const cause = whyUnsuited(model, job.settings);
    if (cause) throw new InputError(`shards[${i}].model: ${cause}`);
  }
  return { ...job, shards };
}
