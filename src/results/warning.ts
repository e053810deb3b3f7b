export type WarningCode =
  | "unstable"
  | "heavy-tail"
  | "never-settles"
  | "growing"
  | "correlated-batches"
  | "few-events"
  | "no-events"
  | "precision-not-reached"
  | "few-cycles"
  | "truncated-distribution"
  | "partial"
  | "metastable"
  | "contradicts-exact"
  | "unseen-tail"
  | "short-warm-up"
  | "unfinished"
  | "unstated-limits"
  | "early-recovery"
  | "poor-levels"
  | "overloaded"
  | "undecided"
  | "not-monotone"
  | "left-waiting";

/** A reason to distrust some numbers of a point. */
export interface Warning {
  code: WarningCode;
  message: string;
  /** The metrics concerned, where it is not all of them. */
  metrics?: string[];
  /** Set where it concerns those metrics' paired differences or windows, and not the point's own values. */
  of?: "differences" | "windows";
}
