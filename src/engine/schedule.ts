import { roundedTo } from "../base/rounding.js";
import { Sampler } from "../random/sampler.js";
import type { Recording } from "./event-loop.js";
import { Purpose } from "./layout.js";
import type { Setup } from "./setup.js";
import type { Levels } from "./splitter.js";

/** What to measure: batches of arrivals after a warm-up, or windows of time from an empty start. */
export interface Schedule {
  warmup: number;
  /** The arrivals in a cycle of the model. Each replication's warm-up is longer by a random part of it. */
  stagger?: number;
  arrivals: number;
  batches: number;
  /** The end of each window. When present, those above are not used. */
  windowEnds?: number[];
  recovery?: Recording["recovery"];
  /** Whether to report each batch apart. Windows always are. */
  keepBatches: boolean;
  levels?: Levels;
}

/** The ends of the windows that cover [0, horizon); the last may be shorter. */
export function windowEnds(horizon: number, window: number): number[] {
  const count = Math.max(1, Math.ceil(horizon / window - 1e-9));
  return Array.from({ length: count }, (_, i) =>
    i === count - 1 ? horizon : roundedTo((i + 1) * window, 15),
  );
}

/** The warm-up of the replication that the setup has just started. */
export function staggered(setup: Setup, { warmup, stagger }: Pick<Schedule, "warmup" | "stagger">): number {
  return stagger ? warmup + Math.floor(stagger * new Sampler(setup.sources[Purpose.stagger]).next()) : warmup;
}
