// What `search` and `staff` share: one executor, one folder, and the way to read that folder again.
import { InputError } from "../base/errors.js";
import { addressOf } from "../cluster/address.js";
import type { Executor } from "../coordinator/executor.js";
import { Local } from "../coordinator/local.js";
import { threadsOf } from "../coordinator/thread-count.js";
import type { ModelOptions } from "../model/study.js";
import { writeReports } from "../report/write-reports.js";
import { FORMAT_VERSION, type Results } from "../results/results.js";
import { ENGINE_VERSION, VERSION } from "../results/version.js";
import { Lab, Unfinished } from "../search/lab.js";
import type { Manifest } from "../store/manifest.js";
import { ShardLog } from "../store/shard-log.js";
import { headerOf, openStore } from "../store/store.js";
import { connect, type ExecutionOptions } from "./simulate.js";

export type LabOptions = ModelOptions & Omit<ExecutionOptions, "onUnstable">;

type Work<Answer> = (lab: Lab) => Promise<Answer>;
type Answered<Answer> = Omit<Results, "points"> & Answer;

/** About how many points a search tries, which decides whether threads are worth starting. */
const POINTS = 8;

/** Parts the options that change no result from the rest. */
export function apart<Options extends LabOptions>(options: Options): Omit<Options, keyof LabOptions> {
  const { workers, redis, out, command, signal, onProgress, set, onNote, ...rest } = options;
  return rest;
}

/** Does the work on one executor, which starts only if something has to be simulated. */
export async function inLab<Answer extends Pick<Results, "points">>(
  asked: Pick<Manifest, "study" | "settings" | "search" | "staff">,
  options: LabOptions,
  work: Work<Answer>,
): Promise<Answered<Answer>> {
  const { workers, redis, out, command, signal, onProgress, onNote } = options;
  signal?.throwIfAborted();
  const { study, settings } = asked;
  const threads = threadsOf(workers);
  const address = redis === undefined ? undefined : addressOf(redis);
  const versions = {
    formatVersion: FORMAT_VERSION,
    version: VERSION,
    engineVersion: ENGINE_VERSION,
  } as const;
  const manifest: Manifest = { ...versions, command, ...asked, study: { ...study, points: [] } };

  const store = out === undefined ? undefined : openStore(out, manifest);
  let started: Executor | undefined;
  const executor = async (): Promise<Executor> => {
    started ??= address ? await connect(address, options) : new Local(threads, settings, POINTS, onNote);
    return started;
  };
  try {
    const lab = new Lab(study, settings, { executor, log: store?.log, signal, onProgress });
    const answer = await work(lab);
    const results = { ...headerOf(manifest), ...lab.close(), pilots: [], ...answer };
    if (out !== undefined) await writeReports(results, out);
    return results;
  } finally {
    try {
      store?.close();
    } finally {
      await started?.close();
    }
  }
}

/** The same work on what a folder holds. Every choice follows from the replications, so it takes the same way. */
export async function fromFolder<Answer>(
  folder: string,
  manifest: Manifest,
  work: Work<Answer>,
): Promise<Answered<Answer>> {
  const log = new ShardLog(folder, false);
  try {
    const answer = await work(new Lab(manifest.study, manifest.settings, { log }));
    return { ...headerOf(manifest), pilots: [], ...answer };
  } catch (error) {
    if (!(error instanceof Unfinished)) throw error;
    const resume = manifest.command ? `This resumes it: ${manifest.command}` : "The same call resumes it";
    throw new InputError(`${folder} holds a run that stopped before it had an answer. ${resume}`);
  } finally {
    log.close();
  }
}
