// The questions that `search` and `staff` are asked, in bare numbers, and their answers.
import type { Estimate, Point, Results } from "./results.js";

export interface Requirement {
  metric: string;
  relation: "<=" | ">=";
  limit: number;
}

export type Verdict = "meets" | "fails" | "undecided";

export interface SearchQuestion {
  goal: "least" | "greatest";
  path: string;
  from: number;
  to: number;
  /** The distance between the values of a whole path, or of a range that names one. */
  step?: number;
  /** Without a step: how far the answer may lie from a failing value, as a share of it. */
  tolerance?: number;
  /** Without a step: the unit that the range was written in, in which the values tried are round. */
  unit?: number;
  requirements: Requirement[];
  exact: "auto" | "off";
}

/** A point that was solved has no replications, and its values have intervals of no width. */
export interface SearchPoint extends Point {
  verdict: Verdict;
  /** The formula or solver that gave the values. */
  method?: string;
}

export interface SearchResults extends Results {
  search: SearchQuestion;
  /** Null if no value will do. If it is not `decided`, it is the best value that was shown to do, if any was. */
  best: { parameters: Record<string, number>; decided: boolean } | null;
  /** Every value that was tried, in rising order. */
  points: SearchPoint[];
}

export interface StaffQuestion {
  requirements: Requirement[];
  /** The share of rostered time that is not spent at work. */
  shrinkage?: number;
  /** The time of day at time zero, in seconds from midnight. */
  start?: number;
}

/** Its lists have an item for each window. */
export interface Plan extends StaffQuestion {
  /** Whether the fresh run showed that every open window meets every requirement. */
  confirmed: boolean;
  /** The seed of that run. */
  seed: number;
  /** The mean number of new customers. A window without any is closed. */
  arrivals: number[];
  /** The servers that they would keep busy. */
  load: number[];
  verdicts: (Verdict | "closed")[];
  /** Whether a server is there only because the intervals could not show that it may go. */
  marginal: boolean[];
  rostered?: number[];
  /** What the formula alone would have staffed, and the required metrics that this gives in a simulation. */
  erlang: { formula: "Erlang B" | "Erlang C"; counts: number[]; metrics: Record<string, Estimate | null>[] };
}

/** Its one point is a run of the schedule on random numbers that had no part in choosing it. */
export interface StaffResults extends Results {
  servers: { step: number; counts: number[] };
  plan: Plan;
}
