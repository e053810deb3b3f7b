import type { Agenda } from "../coordinator/agenda.js";
import { analyse } from "../coordinator/analyse.js";
import type { Analysis } from "../coordinator/analysis.js";
import type { PointRun } from "../coordinator/point-run.js";
import { summarise } from "../coordinator/summarise.js";
import { type PointSpec, pointLabel } from "../model/grid.js";
import type { Requirement } from "../results/answers.js";
import type { Point } from "../results/results.js";

/** One simulated point of a search, to which replications can be added. It is an agenda of that point alone. */
export class Trial implements Agenda {
  readonly size = 1;
  readonly awaitsBaseline = false;
  unopened = 0;
  /** The number of replications among which one ran out of room for its customers. */
  overloadedAt = Infinity;

  constructor(
    readonly spec: PointSpec,
    readonly run: PointRun,
  ) {}

  get closed(): number {
    return this.run.finished ? 1 : 0;
  }

  get isOverloaded(): boolean {
    return this.run.target >= this.overloadedAt;
  }

  open(): PointRun {
    this.unopened = 0;
    return this.run;
  }

  close(): void {}

  labelOf(): string {
    return pointLabel(this.spec).slice(0, 200);
  }

  /** The result, with intervals at the level that the user chose. */
  point(): Point {
    return summarise(this.run, this.spec);
  }

  /** The required metrics, with intervals at the stricter level that a decision needs. */
  analysisAt(confidence: number, requirements: readonly Requirement[]): Analysis {
    const { model, settings, preparation, sample, warmup } = this.run;
    const only = requirements.map(({ metric }) => metric);
    return analyse({ model, settings: { ...settings, confidence }, preparation, sample, warmup, only });
  }
}
