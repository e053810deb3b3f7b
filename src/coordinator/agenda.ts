import type { PointRun } from "./point-run.js";

/** The points that are to be run together: those of a study, or the one that a search wants next. */
export interface Agenda {
  readonly size: number;
  readonly unopened: number;
  readonly closed: number;
  /** Until the baseline is closed, no other point can be. */
  readonly awaitsBaseline: boolean;
  /** The next point, with whatever is known of it. */
  open(): PointRun;
  close(run: PointRun): void;
  /** A point as a message names it. */
  labelOf(index: number): string;
}
