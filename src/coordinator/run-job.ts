import { RunError } from "../base/errors.js";
import { extended } from "../base/extended.js";
import { type Replication, replicate } from "../engine/replicate.js";
import { type Schedule, windowEnds } from "../engine/schedule.js";
import { Setup } from "../engine/setup.js";
import type { Watch } from "../engine/watch.js";
import { mostServers } from "../model/over-time.js";
import type { Model } from "../model/schema.js";
import type { EngineSettings } from "../results/settings.js";
import { type Job, type Range, ReportWriter, type ShardResult } from "../results/shard.js";
import { methodFor, prepare } from "./prepare.js";

/** Holds the shards of the planner's largest ordinary job. */
const ARENA_BYTES = 1 << 22;
let arena: Buffer | undefined;

function watchOf({ controls, rare }: EngineSettings): Watch {
  // The draws of a run that splits belong to its copies too.
  if (rare) return "none";
  return controls === "auto" ? "all" : "tails";
}

/** Runs replications until the range is done or `deadline` has passed. `onProgress` is given how many are done. */
function runRange(
  model: Model,
  settings: EngineSettings,
  range: Range,
  deadline: number,
  onProgress: (done: number) => void,
): ShardResult {
  const { seed, arrivals, batches, horizon, window, quantiles, distributions, recoveryFrom, recoverySize } =
    settings;
  const setup = new Setup(model, methodFor(model, settings), settings.generator, {
    watch: watchOf(settings),
    busy: range.busy,
    levels: range.levels?.kind,
    answerWithin: settings.answerWithin,
  });
  const schedule: Schedule = extended(range, {
    arrivals,
    batches,
    windowEnds: horizon && window ? windowEnds(horizon, window) : undefined,
    recovery:
      recoveryFrom === undefined
        ? undefined
        : { from: recoveryFrom, size: recoverySize ?? mostServers(model) },
  });
  const recording =
    quantiles.length > 0 || distributions ? { times: quantiles.length > 0, sizes: distributions } : undefined;
  const replications: Replication[] = [];
  const report = (share: number): void => onProgress(replications.length + share);
  do {
    replications.push(
      replicate(
        setup,
        { seed, replication: range.first + replications.length, pilot: false },
        schedule,
        recording,
        report,
      ),
    );
    report(0);
  } while (replications.length < range.count && performance.now() < deadline);
  return { first: range.first, replications };
}

/** Does a job on this thread and returns its encoded JobReport. `onProgress` is given the share done. */
export function runJob(
  { settings, shards, seconds }: Job,
  onProgress: (share: number) => void = () => {},
): Uint8Array {
  const deadline = performance.now() + 1000 * seconds;
  const total = shards.reduce((sum, { range }) => sum + (range?.count ?? 0), 0) || 1;
  arena ??= Buffer.allocUnsafeSlow(ARENA_BYTES);
  const report = new ReportWriter(arena);
  let before = 0;
  try {
    for (const { model, range } of shards) {
      const start = performance.now();
      if (start >= deadline && report.done.length > 0) break;
      const result = range
        ? runRange(model, settings, range, deadline, (done) => onProgress((before + done) / total))
        : { preparation: prepare(model, settings, () => onProgress(before / total)) };
      report.add(result, start);
      before += range?.count ?? 0;
    }
  } catch (error) {
    // An error loses its class between threads, so this one travels as data.
    if (!(error instanceof RunError)) throw error;
    return report.finish(error.message);
  }
  return report.finish();
}
