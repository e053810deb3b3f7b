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
  | "partial";

/** A reason to distrust some numbers of a point. */
export interface Warning {
  code: WarningCode;
  message: string;
  /** The metrics concerned, where it is not all of them. */
  metrics?: string[];
}
