import { RunError } from "../base/errors.js";
import { grouped } from "../base/words.js";
import type { Job, Shard } from "../results/shard.js";
import { JOB_LIMITS } from "./protocol.js";

/** JSON repeats a model's measured values in every shard, where threads would share them. */
const USUAL_BYTES = 1 << 22;
/** An answer has a tally of some 250 bytes for each window of each replication. */
const MOST_TALLIES = 50_000;
/** The histograms of a window weigh about so many tallies. */
const HISTOGRAM_TALLIES = 20;

/**
 * The start of a job, such that it and its answer are messages of a moderate size. The coordinator plans anew
 * whatever an answer leaves out.
 */
export function trimJob(job: Job): { job: Job; bytes: number } {
  const { horizon, window, quantiles } = job.settings;
  const talliesEach =
    horizon && window ? Math.ceil(horizon / window) * (quantiles.length > 0 ? HISTOGRAM_TALLIES : 1) + 1 : 1;
  let replications = Math.floor(MOST_TALLIES / talliesEach);
  let bytes = Buffer.byteLength(JSON.stringify({ ...job, shards: [] }));
  const shards: Shard[] = [];
  for (const shard of job.shards.slice(0, JOB_LIMITS.shards)) {
    const more = Buffer.byteLength(JSON.stringify(shard));
    if (shards.length > 0 && bytes + more > USUAL_BYTES) break;
    bytes += more;
    if (bytes > JOB_LIMITS.bytes) {
      throw new RunError(
        `the model takes ${grouped(bytes)} bytes as a job, and the limit with \`redis\` is ${grouped(JOB_LIMITS.bytes)}; use fewer measured values, or run it locally`,
      );
    }
    const range = shard.range && { ...shard.range, count: Math.min(shard.range.count, replications) };
    shards.push({ ...shard, range });
    replications -= range?.count ?? 0;
    if (replications === 0) break;
  }
  return { job: { ...job, shards }, bytes };
}
