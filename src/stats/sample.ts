import type { Bins, Histograms } from "../engine/engine.js";
import type { Replication } from "../engine/replicate.js";
import { TALLY_LENGTH } from "../engine/tally.js";
import { mergeBins, momentsOf } from "./bins.js";
import { Folds } from "./controls/folds.js";
import { TIMES, type Time } from "./quantiles.js";

export const SIZES = ["orbitSize", "systemSize"] as const;

/** Windows and histograms are summed into this many groups of replications, which bounds their memory. */
const GROUPS = 128;

/** The histograms by window are summed into so many groups in all, and within these bounds for each window. */
const [WINDOW_GROUPS, FEWEST_GROUPS, MOST_GROUPS] = [2048, 8, 32];

/** A histogram per group, or per batch: of those who left, and of those who were still there at a horizon. */
export interface Cohort {
  times: Record<Time, Bins[]>;
  unfinishedTimes: Record<Time, Bins[]>;
}

const noTimes = (): Record<Time, Bins[]> => ({ waitTime: [], sojournTime: [] });

function addTimes(groups: Record<Time, Bins[]>, group: number, histograms: Histograms): void {
  for (const time of TIMES)
    groups[time][group] = mergeBins(groups[time][group] ?? [], histograms[time] ?? []);
}

function mergeHistograms(a: Histograms, b: Histograms): Histograms {
  const names = Object.keys(a) as (keyof Histograms)[];
  return Object.fromEntries(names.map((name) => [name, mergeBins(a[name] ?? [], b[name] ?? [])]));
}

/** A replication, a batch, or a group of replications. */
export interface Unit {
  tally: number[];
  /** Empty without controls. */
  controls: number[];
  /** The replications in a group, else 1. */
  size: number;
}

export const plus = (a: readonly number[], b: readonly number[]): number[] => a.map((sum, i) => sum + b[i]);

function addTo(sums: number[], terms: readonly number[]): void {
  for (let i = 0; i < sums.length; i++) sums[i] += terms[i];
}

/** In place, as this runs for every window of every replication. */
function joined(group: Unit | undefined, { tally, controls, size }: Unit): Unit {
  if (!group) return { tally: [...tally], controls: [...controls], size };
  addTo(group.tally, tally);
  addTo(group.controls, controls);
  group.size += size;
  return group;
}

/** The replications of one point, added in order. */
export class Sample implements Cohort {
  count = 0;
  /** The replications, or the batches of a lone one. */
  readonly units: Unit[] = [];
  /** What the slices of the units say about the controls, if they had slices. */
  folds: Folds | undefined;
  /** By window and group. */
  readonly windows: Unit[][] = [];
  readonly times = noTimes();
  readonly unfinishedTimes = noTimes();
  /** By the window in which the customers arrived. */
  readonly cohorts: Cohort[] = [];
  readonly unfinished = { queued: 0, orbiting: 0, staleQueued: 0, undecided: 0 };
  /** With a horizon, the time that each replication took to recover; null if it did not. */
  readonly recoveries: (number | null)[] = [];
  attempts: Bins = [];
  /** Per group or batch: the time, and the integrals of a size and of its square. */
  readonly sizeMoments: Record<(typeof SIZES)[number], number[][]> = { orbitSize: [], systemSize: [] };
  readonly sizes: Record<(typeof SIZES)[number], Bins> = { orbitSize: [], systemSize: [] };
  /** By Purpose: the draws, Σz, Σz² and Σz⁴. */
  readonly tails = new Map<number, number[]>();
  /** In a run that splits, each replication's weighted count. */
  readonly rare: number[] = [];
  growth = 0;
  growthSquares = 0;

  constructor(readonly kind: "replications" | "batches" | "windows") {}

  get tallies(): number[][] {
    return this.units.map(({ tally }) => tally);
  }

  /** The sum of the tallies. */
  get total(): number[] {
    const total = new Array<number>(TALLY_LENGTH).fill(0);
    for (const { tally } of this.units) addTo(total, tally);
    return total;
  }

  add(replication: Replication): void {
    const group = this.count++ % GROUPS;
    if (this.kind === "windows") this.addWindows(replication, group);
    else this.addUnits(replication);
    const { histograms = [], tails = [], rare, growth } = replication;
    // A replication that was first run alone has a set for each batch.
    const sets =
      this.kind === "batches" || histograms.length < 2 ? histograms : [histograms.reduce(mergeHistograms)];
    for (const [batch, histogram] of sets.entries()) {
      const unit = this.kind === "batches" ? batch : group;
      addTimes(this.times, unit, histogram);
      this.attempts = mergeBins(this.attempts, histogram.attempts ?? []);
      for (const size of SIZES) {
        const bins = histogram[size] ?? [];
        this.sizes[size] = mergeBins(this.sizes[size], bins);
        this.sizeMoments[size][unit] = plus(momentsOf(bins), this.sizeMoments[size][unit] ?? [0, 0, 0]);
      }
    }
    for (const [purpose, ...sums] of tails)
      this.tails.set(purpose, plus(sums, this.tails.get(purpose) ?? [0, 0, 0, 0]));
    if (rare !== undefined) this.rare.push(rare);
    this.growth += growth[0];
    this.growthSquares += growth[1];
  }

  private addUnits({ tally, parts = [], controls }: Replication): void {
    for (const [i, own] of (this.kind === "batches" ? parts : [tally]).entries()) {
      const unit = { tally: own, controls: controls?.sums[i] ?? [], size: 1 };
      if (controls?.products) {
        this.folds ??= new Folds(unit);
        this.folds.addSliced(this.units.length, unit, controls.products[i], controls.slices);
      }
      this.units.push(unit);
    }
  }

  private addWindows(
    { tally, parts = [], controls, unfinished, windowTimes, recovery }: Replication,
    group: number,
  ): void {
    this.units.push({ tally, controls: [], size: 1 });
    for (const [window, part] of parts.entries()) {
      this.windows[window] ??= [];
      const unit = { tally: part, controls: controls?.sums[window] ?? [], size: 1 };
      this.windows[window][group] = joined(this.windows[window][group], unit);
    }
    this.recoveries.push(recovery ?? null);
    if (windowTimes) this.addCohorts(windowTimes);
    if (!unfinished) return;
    for (const count of ["queued", "orbiting", "staleQueued", "undecided"] as const)
      this.unfinished[count] += unfinished[count];
    addTimes(this.unfinishedTimes, group, unfinished.histograms);
  }

  private addCohorts({ left, unfinished }: NonNullable<Replication["windowTimes"]>): void {
    const groups = Math.min(Math.max(Math.floor(WINDOW_GROUPS / left.length), FEWEST_GROUPS), MOST_GROUPS);
    const group = (this.count - 1) % groups;
    for (const window of left.keys()) {
      this.cohorts[window] ??= { times: noTimes(), unfinishedTimes: noTimes() };
      addTimes(this.cohorts[window].times, group, left[window]);
      addTimes(this.cohorts[window].unfinishedTimes, group, unfinished[window]);
    }
  }
}
