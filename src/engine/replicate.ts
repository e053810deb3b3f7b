import type { StreamKey } from "../random/stream.js";
import { drive, startEngine } from "./drive.js";
import type { Histograms } from "./engine.js";
import type { Recording } from "./event-loop.js";
import { sharedMachine } from "./machine.js";
import type { Setup } from "./setup.js";
import { Sum, TALLY_LENGTH } from "./tally.js";

/** What to measure: batches of arrivals after a warm-up, or windows of time from an empty start. */
export interface Schedule {
  warmup: number;
  arrivals: number;
  batches: number;
  /** The end of each window. When present, the three above are not used. */
  windowEnds?: number[];
  /** Whether to report each batch apart. Windows always are. */
  keepBatches: boolean;
}

/** All that is kept of one replication. Plain arrays, so that any msgpack decoder reads it. */
export interface Replication {
  tally: number[];
  /** A tally per batch or window, where they are kept. */
  parts?: number[][];
  /** One set for the whole, or one per kept batch. */
  histograms?: Histograms[];
  /** The sum, and the sum of squares, of the system's growth in each of the later three quarters of the parts. */
  growth: [number, number];
  peakOrbit: number;
  /** With the warm-up. */
  customers: number;
  events: number;
}

/** The ends of the windows that cover [0, horizon); the last may be shorter. */
export function windowEnds(horizon: number, window: number): number[] {
  const count = Math.max(1, Math.ceil(horizon / window - 1e-9));
  return Array.from({ length: count }, (_, i) =>
    i === count - 1 ? horizon : Number(((i + 1) * window).toPrecision(15)),
  );
}

const start = new Float64Array(TALLY_LENGTH);
const before = new Float64Array(TALLY_LENGTH);
const after = new Float64Array(TALLY_LENGTH);

function since(earlier: Float64Array): number[] {
  const difference: number[] = [];
  for (let sum = 0; sum < TALLY_LENGTH; sum++) difference.push(after[sum] - earlier[sum]);
  return difference;
}

/** Runs one replication. `onProgress` is given the share done. */
export function replicate(
  setup: Setup,
  key: StreamKey,
  schedule: Schedule,
  recording?: Recording,
  onProgress?: (share: number) => void,
): Replication {
  const { warmup, arrivals, windowEnds: ends, keepBatches } = schedule;
  const engine = startEngine(setup, key, sharedMachine(), { ...recording, windows: ends !== undefined });
  const report = (): void => {
    if (ends) engine.readTally(after);
    onProgress?.(ends ? after[Sum.time] / ends[ends.length - 1] : engine.arrived / (warmup + arrivals));
  };

  if (!ends) drive(engine, warmup, Infinity, report);
  engine.readTally(start);
  before.set(start);
  engine.takeHistograms();

  const count = ends?.length ?? Math.min(schedule.batches, arrivals);
  const parts: number[][] = [];
  const histograms: Histograms[] = [];
  const growth: [number, number] = [0, 0];
  for (let part = 1; part <= count; part++) {
    const { present } = engine;
    drive(
      engine,
      ends ? Infinity : warmup + Math.round(arrivals * (part / count)),
      ends?.[part - 1] ?? Infinity,
      report,
    );
    if (4 * part > count) {
      growth[0] += engine.present - present;
      growth[1] += (engine.present - present) ** 2;
    }
    if (ends || keepBatches) {
      engine.readTally(after);
      parts.push(since(before));
      before.set(after);
    }
    report();
    if (recording && (keepBatches || part === count)) histograms.push(engine.takeHistograms());
  }
  engine.readTally(after);
  return {
    tally: since(start),
    ...(parts.length > 0 && { parts }),
    ...(recording && { histograms }),
    growth,
    peakOrbit: engine.peakOrbit,
    customers: engine.arrived,
    events: after[Sum.events],
  };
}
