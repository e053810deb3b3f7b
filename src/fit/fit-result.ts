import type { TimeUnit } from "../base/units.js";
import type { Distribution } from "../laws/distribution.js";
import type { ColumnUnit } from "../tables/column-times.js";
import type { RowCounts } from "../tables/read-sample.js";
import type { ArrivalProfile } from "./arrival-profile.js";
import type { Bursts } from "./bursts.js";
import type { DayGroup } from "./day-groups.js";
import type { Censoring } from "./fit-censored.js";
import type { FitWarning } from "./fit-warnings.js";
import type { FamilyFit } from "./rank-families.js";
import type { ServiceProfile } from "./report-profile.js";
import type { Summary } from "./summary.js";

export interface FitResult {
  column: string;
  /** The unit of every time here, where the table tells it: by durations, time stamps or the column's name. */
  timeUnit?: TimeUnit;
  /** Whether the cells spelt their units, as in 92s. */
  unitsInCells?: boolean;
  counts: RowCounts & {
    /** Gaps that span a night or a day without arrivals. */
    closures: number;
  };
  /** Of all values, or all gaps, zeros included. */
  summary: Summary;
  /** Of those that the families were fitted to: neither zeros nor closures. Null if there are none. */
  fitted: Summary | null;
  /** The rounding step that the fits allow for; 0 if there is none worth counting. */
  resolution: number;
  /** Best AIC first. */
  families: FamilyFit[];
  /** The Kolmogorov distance up to which a family fits. */
  distanceLimit: number;
  /** What to put in a model: a family that fits, a constant, or the measured values. */
  distribution: Distribution;
  /** With `timestamps`. */
  profile?: ArrivalProfile;
  /** Where arrivals are burstier than the profile explains. */
  bursts?: Bursts;
  /** Where days differ: the groups of like days, busiest first. The profile is that of the first. */
  days?: DayGroup[];
  /** Of an interval report. Its `summary` is of the mean gap in each arrival's interval. */
  report?: { countColumn: string; intervals: number };
  /** Of a report with mean service times: their mean over all arrivals, and its factor in each step. */
  serviceProfile?: ServiceProfile;
  /** Of a histogram with bins. Its `summary` takes each bin's values as evenly spread. */
  bins?: number;
  /** With `censored`. The `summary` is then of the recorded values, which understate the true ones. */
  censored?: Censoring;
  warnings: FitWarning[];
}

/** The keys that tell what was read. */
export function headOf(
  { column, unit, spelt, counts }: ColumnUnit & { column: string; counts: RowCounts },
  closures = 0,
): Pick<FitResult, "column" | "timeUnit" | "unitsInCells" | "counts"> {
  return {
    column,
    ...(unit && { timeUnit: unit }),
    ...(spelt && { unitsInCells: true }),
    counts: { ...counts, closures },
  };
}
