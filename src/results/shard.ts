// This entry leaves out the native add-on, which takes long to load and only speeds up long strings.
import { Packr } from "msgpackr/pack";
import { sumOf } from "../base/sums.js";
import type { Method } from "../engine/method.js";
import type { Replication } from "../engine/replicate.js";
import type { Levels } from "../engine/splitter.js";
import type { AnyMetric } from "../model/metrics.js";
import type { Model } from "../model/schema.js";
import type { TwoStates } from "../stats/warm-up/congestion.js";
import type { WarmUp } from "../stats/warm-up/pilots.js";
import type { Distributions } from "./results.js";
import type { EngineSettings } from "./settings.js";

/** How the replications of a point start. */
export interface Start {
  warmup: number;
  /** As in Schedule. */
  stagger?: number;
  /** Servers that are busy at time zero. */
  busy?: number;
}

/** Consecutive replications of a point. */
export interface Range extends Start {
  first: number;
  count: number;
  keepBatches: boolean;
  levels?: Levels;
}

/** One piece of one point's work: a range of replications or, without one, its preparation. */
export interface Shard {
  point: number;
  model: Model;
  range?: Range;
}

/** Shards in one job, at most. A cluster worker refuses more. */
export const MOST_SHARDS = 256;

/** What a worker is sent at once. Plain JSON data. */
export interface Job {
  engineVersion: number;
  settings: EngineSettings;
  shards: Shard[];
  /** After this long the worker reports what it has, and the rest is planned anew. It always does something. */
  seconds: number;
}

/** What is found once per point, before its replications. */
export interface Preparation {
  method: Method;
  /** Absent when no pilots ran. */
  warmUp?: WarmUp & Omit<Start, "warmup">;
  /** Only where a congested start did not calm down. */
  twoStates?: TwoStates;
  /** Only for a run that splits. */
  levels?: Levels;
  exact?: { metrics: Partial<Record<AnyMetric, number | null>>; distributions?: Distributions };
}

/** A finished shard, as it is sent and stored. */
export type ShardResult = { preparation: Preparation } | { first: number; replications: Replication[] };

/** In the log of a search, whose points are not known beforehand: which point a number stands for, or how it ended. */
export type Remark = { trial: string } | { overloadedAt: number };

/** A worker's answer to a job. */
export interface JobReport {
  /** For the first shards of the job, in order: an encoded ShardResult, and the time it took. */
  done: { bytes: Uint8Array; seconds: number }[];
  /** Why the next shard cannot be finished, here or anywhere. */
  failure?: string;
}

// Without msgpackr's own extensions, so that any msgpack library reads the bytes.
const packr = new Packr({ useRecords: false, variableMapSize: true, encodeUndefinedAsNil: true });

/** A copy, since msgpackr's outputs share one buffer. */
export function encode(value: ShardResult | Remark | JobReport): Uint8Array {
  return new Uint8Array(packr.pack(value));
}

/** More than a report needs beside its shards: for each of them, and in all. msgpackr wants 2 kB to spare. */
const [FRAME_BYTES, SPARE_BYTES] = [64, 4096];

/**
 * Encodes a report whose shards are added one by one. It writes them into an `arena` that the next writer can use
 * again, since each new megabyte of buffers brings a full garbage collection nearer.
 */
export class ReportWriter {
  readonly done: JobReport["done"] = [];

  /** msgpackr moves on to a buffer of its own if the arena is too small. */
  constructor(private readonly arena: Uint8Array) {
    packr.useBuffer(arena);
  }

  /** `start` is when work on the shard began. */
  add(result: ShardResult, start: number): void {
    this.done.push({ bytes: packr.pack(result), seconds: (performance.now() - start) / 1000 });
  }

  /** The report has a buffer to itself, so it can be moved to another thread. */
  finish(failure?: string): Uint8Array {
    const size = sumOf(this.done.map(({ bytes }) => bytes.length + FRAME_BYTES));
    packr.useBuffer(Buffer.allocUnsafeSlow(size + SPARE_BYTES));
    const report = packr.pack({ done: this.done, ...(failure !== undefined && { failure }) });
    packr.useBuffer(this.arena);
    return report;
  }
}

export function decode<Value extends ShardResult | Remark | JobReport>(bytes: Uint8Array): Value {
  return packr.unpack(bytes) as Value;
}
