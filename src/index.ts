export { InputError, RunError } from "./model/errors.js";
export type { Model, ModelInput } from "./model/schema.js";
