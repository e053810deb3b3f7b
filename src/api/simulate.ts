import { InputError } from "../base/errors.js";
import { UnitReader } from "../base/unit-reader.js";
import { type Address, addressOf } from "../cluster/address.js";
import { coordinate, type Progress } from "../coordinator/coordinate.js";
import type { Executor } from "../coordinator/executor.js";
import { Local } from "../coordinator/local.js";
import { threadsOf } from "../coordinator/thread-count.js";
import { instability } from "../coordinator/warnings/steady-state.js";
import type { PointSpec } from "../model/grid.js";
import {
  eachPoint,
  type GridOptions,
  loadStudy,
  type ModelOptions,
  type ModelSource,
  modelAt,
  type Study,
} from "../model/study.js";
import { writeReports } from "../report/write-reports.js";
import { FORMAT_VERSION, type Results, type Settings } from "../results/results.js";
import { type SimulationOptions, settingsOf } from "../results/settings.js";
import { ENGINE_VERSION, VERSION } from "../results/version.js";
import type { Warning } from "../results/warning.js";
import type { Manifest } from "../store/manifest.js";
import { headerOf, openStore } from "../store/store.js";
import { forReplay } from "./for-replay.js";
import { refuseStuck } from "./refuse-stuck.js";
import { refuseUnsuited } from "./refuse-unsuited.js";

/** Where and how a run is carried out. None of it changes the points. */
export interface ExecutionOptions {
  /** Worker threads. Default: one per available core. */
  workers?: number;
  /** A redis:// or rediss:// URL. The work then goes to `orbitq worker` processes, and `onNote` hears of them. */
  redis?: string;
  /** A folder to store shards in as they finish, to resume from, and to write the reports to. */
  out?: string;
  /** The command line to record in the results. */
  command?: string;
  /** Stops the run; the promise then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Told, before anything runs, of each point that is known to have no steady state. */
  onUnstable?: (warning: Warning, point: PointSpec) => void;
}

export type SimulateOptions = ModelOptions & SimulationOptions & ExecutionOptions;
export type SweepOptions = GridOptions & SimulationOptions & ExecutionOptions;

export async function connect(
  address: Address,
  { workers, onNote, signal }: ExecutionOptions & ModelOptions,
): Promise<Executor> {
  if (workers !== undefined)
    onNote?.("`workers` has no effect on a run through Redis; give it to each worker");
  const { Cluster } = await import("../cluster/cluster.js");
  return Cluster.connect(address, onNote, signal);
}

function announceUnstable(
  study: Study,
  settings: Settings,
  onUnstable: NonNullable<ExecutionOptions["onUnstable"]>,
): Promise<void> {
  return eachPoint(study, (index) => {
    const warning = instability(modelAt(study, index), settings);
    if (warning) onUnstable(warning, study.points[index]);
  });
}

async function run(source: ModelSource, options: SweepOptions, withSweep: boolean): Promise<Results> {
  const {
    workers,
    redis,
    out,
    command,
    signal,
    onProgress,
    onUnstable,
    set,
    onNote,
    vary,
    scenarios,
    baseline,
    decimal,
    durations,
    sheet,
    ...simulation
  } = options;
  signal?.throwIfAborted();
  if (!withSweep && (vary ?? scenarios ?? baseline) !== undefined) {
    throw new InputError("vary, scenarios and baseline are options of sweep, not of simulate");
  }
  const threads = threadsOf(workers);
  const address = redis === undefined ? undefined : addressOf(redis);
  const units = new UnitReader();
  const [study, chosen] = forReplay(await loadStudy(source, options, withSweep, units), simulation, units);
  const settings = settingsOf(chosen, units);
  await refuseUnsuited(study, settings);
  await refuseStuck(study, settings);
  if (study.baseline !== undefined) settings.baseline = study.baseline;
  const manifest: Manifest = {
    formatVersion: FORMAT_VERSION,
    version: VERSION,
    engineVersion: ENGINE_VERSION,
    command,
    settings,
    study,
  };

  const store = out === undefined ? undefined : openStore(out, manifest);
  let executor: Executor | undefined;
  try {
    if (onUnstable) await announceUnstable(study, settings, onUnstable);
    executor = address
      ? await connect(address, options)
      : new Local(threads, settings, study.points.length, onNote);
    const results = {
      ...headerOf(manifest),
      ...(await coordinate(study, settings, executor, { log: store?.log, signal, onProgress })),
    };
    if (out !== undefined) await writeReports(results, out);
    return results;
  } finally {
    try {
      store?.close();
    } finally {
      await executor?.close();
    }
  }
}

/** Simulates one model. Its results are `points[0]`; a `sweep` section of the model is not used. */
export function simulate(model: ModelSource, options: SimulateOptions = {}): Promise<Results> {
  return run(model, options, false);
}

/** Simulates every point of a grid or of scenarios, on one pool and with common random numbers. */
export function sweep(model: ModelSource, options: SweepOptions = {}): Promise<Results> {
  return run(model, options, true);
}
