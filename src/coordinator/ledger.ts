import { pointLabel } from "../model/grid.js";
import { modelAt, type Study } from "../model/study.js";
import type { Pilot, Point, Settings } from "../results/results.js";
import type { ShardResult } from "../results/shard.js";
import type { Measures } from "../stats/estimate.js";
import type { Agenda } from "./agenda.js";
import { PointRun } from "./point-run.js";
import { summarise } from "./summarise.js";

const MOST_PILOTS = 12;

/** Opens a study's points one by one, the baseline first, and keeps only the result of each that is closed. */
export class Ledger implements Agenda {
  readonly points: Point[];
  closed = 0;
  private opened = 0;
  private readonly pilots: Pilot[] = [];
  private baseline: Measures | undefined;

  constructor(
    private readonly study: Study,
    private readonly settings: Settings,
    private readonly stored: (point: number) => Iterable<ShardResult> = () => [],
  ) {
    this.points = new Array(study.points.length);
  }

  get size(): number {
    return this.points.length;
  }

  get unopened(): number {
    return this.points.length - this.opened;
  }

  get awaitsBaseline(): boolean {
    return this.settings.baseline !== undefined && !this.baseline;
  }

  open(): PointRun {
    const { baseline = 0 } = this.settings;
    const turn = this.opened++;
    const index = turn === 0 ? baseline : turn <= baseline ? turn - 1 : turn;
    const run = new PointRun(index, modelAt(this.study, index), this.settings);
    for (const result of this.stored(index)) run.accept(result);
    return run;
  }

  close(run: PointRun): void {
    const { index, preparation } = run;
    this.points[index] = summarise(run, this.study.points[index], this.baseline);
    this.closed++;
    if (index === this.settings.baseline) this.baseline = run.analysis.measures;
    if (preparation?.warmUp && index % Math.ceil(this.points.length / MOST_PILOTS) === 0) {
      this.pilots.push({ point: index, step: preparation.warmUp.step, systemSize: preparation.warmUp.curve });
    }
    run.discard();
  }

  labelOf(index: number): string {
    return pointLabel(this.study.points[index]);
  }

  sortedPilots(): Pilot[] {
    return this.pilots.toSorted((a, b) => a.point - b.point);
  }
}
