import { Sampler } from "../random/sampler.js";
import { drive } from "./drive.js";
import type { Engine } from "./engine.js";
import { type LevelKind, Purpose } from "./layout.js";
import type { Machine } from "./machine.js";
import type { Setup } from "./setup.js";
import { Sum } from "./tally.js";

/** How to split a run in order to count one rare event. */
export interface Levels {
  kind: LevelKind;
  event: Sum;
  /** Rising. A run that climbs to `starts[i]` goes on as `factors[i]` runs, on average. */
  starts: number[];
  factors: number[];
}

const HIGHEST = 2 ** 30;
const MOST_OVERRUN = 100_000;
const COPIES_PER_PAUSE = 4096;

/**
 * RESTART (Villén-Altamirano and Villén-Altamirano, "The rare event simulation method RESTART: efficiency
 * analysis and guidelines for its application").
 * A run that climbs into a higher region is copied, and each copy lives until it falls out of it. An event
 * counts by the inverse of the factors below it. The original always goes on, so the engine's tally is an ordinary one.
 * Only whole excursions above region 0 count, each in the stretch where it begins: one that was already under way
 * would have no copies to stand for it.
 */
export class Splitter {
  /** By region, where region 0 lies below the first start: the weighted rare events and events of any kind, … */
  readonly found: Float64Array;
  readonly work: Float64Array;
  /** … how often a run or a copy climbed into it, and the rare events that they met in all. */
  readonly entries: Float64Array;
  hits = 0;
  private copies = 0;
  private readonly weights: Float64Array;
  private readonly saved: Uint8Array[] = [];
  private readonly uniform: Sampler;
  /** The region of the original; undefined until it has first been in region 0. */
  private region: number | undefined;
  /** The arrival at which a copy that has not fallen is given up. */
  private lastArrival = 0;
  private events = 0;
  /** Copies within copies. */
  private depth = 0;

  /** After `mostEvents` it makes no more copies, which costs precision but adds no bias. */
  constructor(
    private readonly engine: Engine,
    private readonly machine: Machine,
    private readonly setup: Setup,
    private readonly levels: Levels,
    private readonly mostEvents: number,
    private readonly onPause?: () => void,
  ) {
    const regions = levels.starts.length + 1;
    [this.found, this.work, this.entries] = [0, 1, 2].map(() => new Float64Array(regions));
    this.weights = new Float64Array(regions).fill(1);
    this.uniform = new Sampler(setup.sources[Purpose.copies]);
  }

  /** Runs the original until just after this arrival. */
  advance(arrivals: number): void {
    const { engine, machine } = this;
    const [first = 0] = this.levels.starts;
    this.lastArrival = arrivals + MOST_OVERRUN;
    while (this.region === undefined && engine.arrived < arrivals) {
      if (first === 0 || machine.exports.level() < first) this.region = 0;
      else this.driveWithin(first, HIGHEST, arrivals);
    }
    if (this.region !== undefined) this.region = this.follow(this.region, 0, arrivals);
  }

  /** Follows the original's last excursion to its end, and returns the weighted count of the rare event. */
  finish(): number {
    if (this.region !== undefined) this.follow(this.region, 1, this.lastArrival);
    return this.found.reduce((a, b) => a + b);
  }

  private driveWithin(lowest: number, highest: number, arrivals: number): void {
    this.machine.exports.setBand(lowest, highest);
    drive(this.engine, arrivals, Infinity, this.onPause);
  }

  /** Follows one run until it falls below the region `lowest` or reaches an arrival. Returns its region then. */
  private follow(from: number, lowest: number, arrivals: number): number {
    const { engine, machine } = this;
    const { starts, event } = this.levels;
    for (let region = from; ; ) {
      const level = machine.exports.level();
      while (region > 0 && level < starts[region - 1]) region--;
      while (region < starts.length && level >= starts[region]) this.split(++region);
      if (region < lowest || engine.arrived >= arrivals) return region;

      const [hits, events] = [machine.views.tally[event], machine.views.tally[Sum.events]];
      this.driveWithin(
        region > 0 ? starts[region - 1] : 0,
        region < starts.length ? starts[region] - 1 : HIGHEST,
        arrivals,
      );
      const { tally } = machine.views;
      this.hits += tally[event] - hits;
      this.events += tally[Sum.events] - events;
      this.found[region] += this.weights[region] * (tally[event] - hits);
      this.work[region] += this.weights[region] * (tally[Sum.events] - events);
    }
  }

  private split(region: number): void {
    const { machine } = this;
    const factor = this.events < this.mostEvents ? this.levels.factors[region - 1] : 1;
    this.entries[region]++;
    this.weights[region] = this.weights[region - 1] / factor;
    const copies = factor === 1 ? 0 : Math.floor(factor + this.uniform.next()) - 1;
    if (copies === 0) return;
    this.saved[region] = machine.save(this.saved[region]);
    const { feed } = this.setup;
    const pending = feed?.save();
    if (this.depth++ === 0) machine.muteHistograms(true);
    for (let copy = 0; copy < copies; copy++) {
      if (++this.copies % COPIES_PER_PAUSE === 0) this.onPause?.();
      if (feed) feed.redrawing(machine.exports.redraw);
      else machine.exports.redraw();
      this.follow(region, region, this.lastArrival);
      machine.restore(this.saved[region]);
      if (pending) feed?.restore(pending);
    }
    if (--this.depth === 0) machine.muteHistograms(false);
  }
}
