// The options of `staff`, checked.
import { check } from "../../base/check.js";
import { InputError } from "../../base/errors.js";
import { formOf, measuring } from "../../base/form.js";
import { between } from "../../base/numbers.js";
import type { UnitReader } from "../../base/unit-reader.js";
import { show } from "../../base/words.js";
import { entryOf } from "../../model/metric-entry.js";
import type { Model } from "../../model/schema.js";
import type { Requirement, StaffQuestion } from "../../results/answers.js";
import type { Settings } from "../../results/results.js";
import type { SimulationOptions } from "../../results/settings.js";
import { limitsCongestion, requirementsOf } from "../requirement.js";
import { settingsFor } from "../settings.js";
import { demandOf } from "./demand.js";

export interface PlanOptions {
  /** What every window must meet, such as "serviceLevel>=80%". */
  require: string | readonly string[];
  /** The share of rostered time that is not spent at work, such as "30%". It adds the rostered numbers. */
  shrinkage?: number | string;
  /** The time of day at time zero, such as "7:00". It only labels the windows. */
  start?: string;
}

const SHRINKAGE = measuring("probability", between(0, 0.99, "a share from 0 to 99%, such as 30%"));
const FIRST_LOOK = 64;
/** By default the last run simulates about `customers`, a window costing as much as `perWindow` of them. */
const CAP = { customers: 1.5e7, perWindow: 100, least: 512, most: 8192 };

function refuseUnplannable(requirement: Requirement): void {
  const { metric, relation, limit } = requirement;
  const { option, range } = entryOf(metric);
  const refusal = (cause: string): InputError =>
    new InputError(`\`require\` has ${metric} ${relation} ${limit}, ${cause}`);
  if (option === "recoveryFrom" || option === "distributions")
    throw refusal("but windows do not have that metric");
  if (!limitsCongestion(requirement))
    throw refusal(`which more servers make harder to meet; did you mean ${relation === "<=" ? ">=" : "<="}?`);
  if (limit === range[relation === "<=" ? 0 : 1])
    throw refusal("which no schedule meets for certain while customers come by chance; leave a margin");
}

function secondsOf(start: unknown, { timeUnit }: Model): number {
  const [, hours, minutes, seconds = 0] =
    /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(String(start)) ?? [];
  if (!hours) throw new InputError(`\`start\` is ${show(start)}; it must be a time of day, such as 7:00`);
  if (!timeUnit) throw new InputError("`start` needs a model with a timeUnit, or with units on its times");
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
}

function defaultCap(model: Model, horizon: number, window: number): number {
  const demands = demandOf(model, horizon, window);
  const customers = demands.reduce((sum, { arrivals }) => sum + arrivals, 0);
  if (customers === 0) throw new InputError("nobody arrives within `horizon`, so there is nothing to staff");
  const affordable = CAP.customers / (customers + CAP.perWindow * demands.length);
  return Math.min(CAP.most, CAP.least * Math.max(1, Math.round(affordable / CAP.least)));
}

/** `units` is the reader that has read the model. */
export function staffQuestion(
  model: Model,
  { require, shrinkage, start, ...simulation }: PlanOptions & SimulationOptions,
  units: UnitReader,
): { staff: StaffQuestion; settings: Settings } {
  if (simulation.horizon === undefined || simulation.window === undefined)
    throw new InputError("a plan needs `horizon` and `window`, such as `horizon: 1d` and `window: 30min`");
  const requirements = requirementsOf(require, units);
  requirements.forEach(refuseUnplannable);
  const given = settingsFor(requirements, simulation, units);
  const { horizon = 0, window = 0 } = given;
  const replications = Math.min(
    given.replications,
    simulation.replications === undefined ? FIRST_LOOK : Infinity,
  );
  const cap = Math.max(replications, defaultCap(model, horizon, window));
  const settings = { ...given, replications, maxReplications: simulation.maxReplications ?? cap };
  const share = units.read(shrinkage, formOf(SHRINKAGE), []);
  const staff = {
    requirements,
    ...(share !== undefined && { shrinkage: check(SHRINKAGE, share, () => "`shrinkage`") }),
    ...(start !== undefined && { start: secondsOf(start, model) }),
  };
  return { staff, settings };
}
