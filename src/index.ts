export type { ExactPoint, ExactResults } from "./coordinator/results.js";
export { type SolveOptions, solve } from "./coordinator/solve.js";
export { InputError, RunError } from "./model/errors.js";
export type { Model, ModelInput } from "./model/schema.js";
export { type FitOptions, fit } from "./stats/fit/fit.js";
export type { FitResult } from "./stats/fit/fit-sample.js";
