import { MOST_SHARDS } from "../results/shard.js";
import { ENGINE_VERSION } from "../results/version.js";

// What coordinators and workers agree on. A BullMQ job's data is a Job, and its value the JobReport in base64.

export const PREFIX = "orbitq";
/** All runs share it. Each engine version has its own, so that no worker holds up jobs it would refuse. */
export const QUEUE = `engine-${ENGINE_VERSION}`;

/** BullMQ's version check writes to the console; Link makes its own. */
export const QUEUE_OPTIONS = { prefix: PREFIX, skipVersionCheck: true } as const;

export const BEAT_MS = 1000;
/** A process that is silent for this long counts as dead: a worker loses its jobs, a coordinator its workers' time. */
export const LEASE_MS = 8000;
/** Keys that no process has renewed for this long expire. */
export const KEEP_MS = 600_000;

export const JOB_LIMITS = { bytes: 1 << 27, shards: MOST_SHARDS, seconds: 60 } as const;

/** Starts the reason of a failure that ends the run. After any other failure the job is sent again. */
export const FATAL = "fatal: ";

/** Names one copy of a job: a job that is lost gets sent again under the next `copy`. */
export function jobId(run: string, serial: number, copy: number): string {
  return `${run}_${serial}_${copy}`;
}

export function originOf(id: string): { run: string; serial: number } {
  const [run, serial] = id.split("_");
  return { run, serial: Number(serial) };
}
