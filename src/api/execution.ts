// What every call that simulates shares: an executor, and perhaps a folder for its shards and reports.
import { type Address, addressOf } from "../cluster/address.js";
import type { Progress } from "../coordinator/coordinate.js";
import type { Executor } from "../coordinator/executor.js";
import { Local } from "../coordinator/local.js";
import { threadsOf } from "../coordinator/thread-count.js";
import type { PointSpec } from "../model/grid.js";
import type { ModelOptions } from "../model/study.js";
import { FORMAT_VERSION, type Results } from "../results/results.js";
import { ENGINE_VERSION, VERSION } from "../results/version.js";
import type { Warning } from "../results/warning.js";
import { type Header, headerOf } from "../store/header.js";
import type { Manifest } from "../store/manifest.js";
import type { ShardLog } from "../store/shard-log.js";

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

export type CommonOptions = ModelOptions & Omit<ExecutionOptions, "onUnstable">;

/** What a piece of work is given. Its executor starts when it is first asked for. */
interface Means {
  log?: ShardLog;
  executor(points: number): Promise<Executor>;
}

export type Asked = Pick<Manifest, "study" | "settings" | "search" | "staff">;

/** Parts the options that change no result from the rest. */
export function apart<Options extends CommonOptions>(options: Options): Omit<Options, keyof CommonOptions> {
  const { workers, redis, out, command, signal, onProgress, set, onNote, ...rest } = options;
  return rest;
}

export class Execution {
  private readonly threads: number;
  private readonly address: Address | undefined;

  /** Checks the options, and starts nothing. */
  constructor(private readonly options: CommonOptions) {
    options.signal?.throwIfAborted();
    this.threads = threadsOf(options.workers);
    this.address = options.redis === undefined ? undefined : addressOf(options.redis);
  }

  private async startExecutor({ settings }: Asked, points: number): Promise<Executor> {
    const { workers, onNote, signal } = this.options;
    if (!this.address) return new Local(this.threads, settings, points, onNote);
    if (workers !== undefined)
      onNote?.("`workers` has no effect on a run through Redis; give it to each worker");
    const { Cluster } = await import("../cluster/cluster.js");
    return Cluster.connect(this.address, onNote, signal);
  }

  /** Does the work, writes its reports, and frees all that it held. The code for files is loaded only if needed. */
  async carryOut<Answer extends Omit<Results, keyof Header>>(
    asked: Asked,
    work: (means: Means) => Promise<Answer>,
  ): Promise<Header & Answer> {
    const { out, command } = this.options;
    const manifest: Manifest = {
      formatVersion: FORMAT_VERSION,
      version: VERSION,
      engineVersion: ENGINE_VERSION,
      command,
      ...asked,
    };
    const store =
      out === undefined ? undefined : (await import("../store/store.js")).openStore(out, manifest);
    let started: Executor | undefined;
    const executor = async (points: number): Promise<Executor> => {
      started ??= await this.startExecutor(asked, points);
      return started;
    };
    const stop = async (): Promise<void> => {
      const running = started;
      started = undefined;
      await running?.close();
    };
    try {
      const results = { ...headerOf(manifest), ...(await work({ log: store?.log, executor })) };
      // The threads end first, which leaves their memory to the reports.
      await stop();
      if (out !== undefined) await (await import("../report/write-reports.js")).writeReports(results, out);
      return results;
    } finally {
      try {
        store?.close();
      } finally {
        await stop();
      }
    }
  }
}
