import type { StreamKey } from "../random/stream.js";
import { ControlLog, type Controls } from "./control-log.js";
import { drive, startEngine } from "./drive.js";
import { type Engine, type Histograms, since, tallyOf } from "./engine.js";
import { EventLoop, type Recording } from "./event-loop.js";
import { type AtHorizon, closeHorizon } from "./horizon.js";
import { MOST_SLICES } from "./layout.js";
import { type Machine, sharedMachine } from "./machine.js";
import { type Schedule, staggered } from "./schedule.js";
import type { Setup } from "./setup.js";
import { Splitter } from "./splitter.js";
import { Sum } from "./tally.js";

/** All that is kept of one replication. Plain arrays, so that any msgpack decoder reads it. */
export interface Replication extends Partial<AtHorizon> {
  tally: number[];
  /** A tally per batch or window, where they are kept. */
  parts?: number[][];
  /** One set for the whole, or one per kept batch. */
  histograms?: Histograms[];
  controls?: Controls;
  /** For each input whose tail a run might miss: its Purpose, its draws, and Σz, Σz² and Σz⁴ as in DrawSums. */
  tails?: number[][];
  /** In a run that splits: the weighted count of the rare event. */
  rare?: number;
  /** The sum, and the sum of squares, of the system's growth in each of the later three quarters of the parts. */
  growth: [number, number];
  peakOrbit: number;
  /** With the warm-up. */
  customers: number;
  events: number;
}

/** Slices tell how a tally depends on the controls. Shorter ones would show little but their own edges. */
const SHORTEST_SLICE = 250;
const FEWEST_SLICES = 8;
/** So many replications or batches are enough to learn that from. */
const MOST_SLICED = 128;
/** In a run that splits, for each arrival and region. Well-chosen levels make about as many as a plain run does. */
const MOST_EVENTS = 200;

/** The measured stretch of a replication, part by part. */
class Measurement {
  private readonly parts: number;
  private readonly start: number[];
  private readonly warmup: number;
  private readonly log: ControlLog | undefined;
  private readonly splitter: Splitter | undefined;
  /** Slices in the whole stretch, and those that are closed. */
  private readonly slices: number;
  private sliced = 0;

  constructor(
    private readonly engine: Engine,
    machine: Machine,
    private readonly setup: Setup,
    private readonly schedule: Schedule,
    replication: number,
    private readonly onPause: () => void,
  ) {
    const { arrivals, windowEnds, keepBatches, levels } = schedule;
    this.parts = windowEnds?.length ?? Math.min(schedule.batches, arrivals);
    this.warmup = engine.arrived;
    this.start = tallyOf(engine);
    engine.takeHistograms();
    engine.sumDraws();
    setup.startSumming();

    const units = keepBatches ? this.parts : 1;
    const room = Math.floor(arrivals / units / SHORTEST_SLICE);
    const isSliced = !windowEnds && room >= FEWEST_SLICES && replication + units <= MOST_SLICED;
    const each = isSliced ? Math.min(room, MOST_SLICES) : 1;
    this.slices = units * each;
    if (setup.hasControls) this.log = new ControlLog(engine, machine, setup, this.warmup > 0, each);
    if (levels) {
      const mostEvents = MOST_EVENTS * arrivals * levels.starts.length;
      this.splitter = new Splitter(engine, machine, setup, levels, mostEvents, onPause);
    }
  }

  private arrivalAt(share: number): number {
    return this.warmup + Math.round(this.schedule.arrivals * share);
  }

  private runPart(part: number): void {
    const { engine, log, onPause } = this;
    const { windowEnds } = this.schedule;
    if (windowEnds) {
      drive(engine, Infinity, windowEnds[part - 1], onPause);
      log?.closeSlice();
      return;
    }
    while (log && (this.sliced + 1) * this.parts <= part * this.slices) {
      drive(engine, this.arrivalAt(++this.sliced / this.slices), Infinity, onPause);
      log.closeSlice();
    }
    if (this.splitter) this.splitter.advance(this.arrivalAt(part / this.parts));
    else drive(engine, this.arrivalAt(part / this.parts), Infinity, onPause);
  }

  run(isRecorded: boolean): Replication {
    const { engine } = this;
    const { windowEnds, keepBatches } = this.schedule;
    const parts: number[][] = [];
    const histograms: Histograms[] = [];
    const growth: [number, number] = [0, 0];
    let before = this.start;
    let { present } = engine;
    for (let part = 1; part <= this.parts; part++) {
      this.runPart(part);
      const grown = engine.present - present;
      present += grown;
      if (4 * part > this.parts) {
        growth[0] += grown;
        growth[1] += grown * grown;
      }
      if (windowEnds || keepBatches) {
        const after = tallyOf(engine);
        parts.push(since(before, after));
        before = after;
      }
      this.onPause();
      if (isRecorded && (keepBatches || part === this.parts)) histograms.push(engine.takeHistograms());
    }
    const end = tallyOf(engine);
    const tally = since(this.start, end);
    return {
      tally,
      ...(parts.length > 0 && { parts }),
      ...(isRecorded && { histograms }),
      growth,
      peakOrbit: engine.peakOrbit,
      customers: engine.arrived,
      events: end[Sum.events],
      // Last, since a run that splits or has a horizon goes on for a while.
      ...this.extras(),
      ...(windowEnds && engine instanceof EventLoop && closeHorizon(engine, tally, parts, this.onPause)),
    };
  }

  private extras(): Partial<Replication> {
    const { engine, log, splitter } = this;
    engine.sumDraws();
    const tails = this.setup.tails.map(({ purpose, count, plain, squares, fourths }) => [
      purpose,
      count,
      plain,
      squares,
      fourths,
    ]);
    return {
      ...(log && { controls: log.controls }),
      ...(tails.length > 0 && { tails }),
      ...(splitter && { rare: splitter.finish() }),
    };
  }
}

/** Runs one replication. `onProgress` is given the share done. */
export function replicate(
  setup: Setup,
  key: StreamKey,
  schedule: Schedule,
  recording?: Recording,
  onProgress?: (share: number) => void,
): Replication {
  const { arrivals, windowEnds: ends } = schedule;
  const machine = sharedMachine();
  const engine = startEngine(setup, key, machine, {
    ...recording,
    windows: ends?.length,
    recovery: schedule.recovery,
  });
  const warmup = ends ? 0 : staggered(setup, schedule);
  const report = (): void =>
    onProgress?.(
      ends
        ? Math.min(1, tallyOf(engine)[Sum.time] / ends[ends.length - 1])
        : engine.arrived / (warmup + arrivals),
    );
  if (!ends) drive(engine, warmup, Infinity, report);
  return new Measurement(engine, machine, setup, schedule, key.replication, report).run(
    recording !== undefined,
  );
}
