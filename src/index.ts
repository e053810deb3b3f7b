import * as searching from "./api/search.js";
import * as simulation from "./api/simulate.js";
import * as solution from "./api/solve.js";
import * as staffing from "./api/staff.js";
import * as tracing from "./api/trace.js";
import type { OfModel } from "./api/typed.js";
import type { UnfinishedModel } from "./model/model-input.js";
import type { SearchResults, StaffResults } from "./results/answers.js";
import type { ExactResults, Results } from "./results/results.js";

export { readResults } from "./api/read-results.js";
export type { SearchOptions } from "./api/search.js";
export type { SimulateOptions, SweepOptions } from "./api/simulate.js";
export type { SolveOptions } from "./api/solve.js";
export type { StaffOptions } from "./api/staff.js";
export type { TraceOptions, TraceRow } from "./api/trace.js";
export { InputError, RunError } from "./base/errors.js";
export type { Progress } from "./coordinator/coordinate.js";
export { type FitOptions, fit } from "./fit/fit.js";
export type { FitResult } from "./fit/fit-result.js";
export type { ModelInput } from "./model/model-input.js";
export type { ShownModel as Model } from "./model/schema.js";
export type { SearchResults, StaffResults } from "./results/answers.js";
export type { Estimate, ExactPoint, ExactResults, Point, Results } from "./results/results.js";

/** Simulates one model. Its results are `points[0]`; a `sweep` section of the model is not used. */
export const simulate: OfModel<simulation.SimulateOptions, Promise<Results>> = simulation.simulate;

/** Simulates every point of a grid or of scenarios, on one pool and with common random numbers. */
export const sweep: OfModel<simulation.SweepOptions, Promise<Results>> = simulation.sweep;

/** The steady state of a model, or of each point of a sweep, without simulation. */
export const solve: OfModel<solution.SolveOptions, Promise<ExactResults>> = solution.solve;

/** The least or the greatest value of one path that meets every requirement. The model may lack that path. */
export const search: (
  model: UnfinishedModel | string,
  options: searching.SearchOptions,
) => Promise<SearchResults> = searching.search;

/** The servers for each window, such that every window meets every requirement. */
export const staff: (
  model: UnfinishedModel | string,
  options: staffing.StaffOptions,
) => Promise<StaffResults> = staffing.staff;

/** The events of one replication of the run that `simulate` makes with the same options. */
export const trace: OfModel<tracing.TraceOptions, AsyncGenerator<tracing.TraceRow>> = tracing.trace;
