// The parameters of the rules for time-outs, budgets, timetables and vacations.
import { lawOf } from "../laws/distribution.js";
import { atomsOf, type Law, moment } from "../laws/law.js";
import { customerRate } from "../model/arrivals.js";
import { bucketOf, keepsLimits, lifoAbove, timeoutOf } from "../model/clients.js";
import { isSpike, mostServers, scheduleOf, spanOf } from "../model/over-time.js";
import type { Model } from "../model/schema.js";
import { BudgetKind, Cancel, Param, UNBOUNDED, VacationKind } from "./layout.js";
import { constants, inTicks, ticksPerUnit } from "./time-scale.js";

type Entries = [param: Param, value: number | boolean][];

/** Past so many, stretched service times are left to rounding. */
const MOST_PRODUCTS = 1000;

/** The times that a model's timetables add to those of its distributions, so that they tie exactly too. */
export function timetableTimes(model: Model): Law[] {
  const { serviceProfile: profile } = model;
  const schedule = scheduleOf(model);
  const steps = constants(schedule ? [schedule.step] : []);
  if (!profile) return steps;
  const [times, factors] = isSpike(profile)
    ? [Object.values(spanOf(profile)), [profile.factor]]
    : [[profile.step], profile.factors];
  const services = atomsOf(lawOf(model.service));
  const stretched =
    services.length * factors.length > MOST_PRODUCTS
      ? []
      : services.flatMap((time) => factors.map((factor) => time * factor));
  return [...steps, ...constants([...times, ...stretched])];
}

function timetableParams(model: Model, ticks: number): Entries {
  const { serviceProfile: profile } = model;
  const schedule = scheduleOf(model);
  const entries: Entries = [
    [Param.serviceProfile, profile !== undefined],
    [Param.shifts, schedule?.counts.length ?? 0],
    [Param.shiftLength, inTicks(schedule?.step ?? 0, ticks)],
  ];
  if (isSpike(profile))
    entries.push(
      [Param.spikeFrom, inTicks(spanOf(profile).from, ticks)],
      [Param.spikeTo, inTicks(spanOf(profile).to, ticks)],
      [Param.spikeFactor, profile.factor],
    );
  else if (profile)
    entries.push(
      [Param.serviceFactors, profile.factors.length],
      [Param.serviceStep, inTicks(profile.step, ticks)],
    );
  return entries;
}

function budgetParams(model: Model): Entries {
  const bucket = bucketOf(model);
  if (!bucket) return [];
  const { tokens, cost, refill, clients } = bucket;
  // So that ten refills of 0.1 pay for a retrial.
  const parts = ticksPerUnit(constants([tokens, cost, refill]));
  return [
    [Param.budget, BudgetKind[model.orbit?.budget?.kind ?? "bucket"]],
    [Param.tokens, inTicks(tokens, parts)],
    [Param.tokenCost, inTicks(cost, parts)],
    [Param.tokenRefill, inTicks(refill, parts)],
    [Param.clients, clients],
  ];
}

/** The logarithmic mean of the rates of arrivals and of services, the first being at most the second. */
function paceOf(model: Model): number {
  const arrivalRate = customerRate(model);
  const capacity = mostServers(model) / moment(lawOf(model.service), 1);
  const pace = (capacity - arrivalRate) / Math.log(capacity / arrivalRate);
  return arrivalRate < capacity && Number.isFinite(pace) ? pace : Math.min(capacity, arrivalRate);
}

export function ruleParams(model: Model, ticks: number): Entries {
  const { orbit, vacation } = model;
  const timeout = timeoutOf(model);
  const isDecorrelated = orbit?.backoff?.kind === "decorrelated";
  return [
    [Param.detailed, Boolean(timeout || orbit?.budget || isDecorrelated || keepsLimits(model))],
    [Param.hasTimeout, timeout !== undefined],
    [Param.cancel, Cancel[timeout?.cancel ?? "none"]],
    [Param.pace, timeout ? paceOf(model) / ticks : 0],
    [Param.keepsLimits, keepsLimits(model)],
    [Param.lifoAbove, Math.min(lifoAbove(model), UNBOUNDED)],
    [Param.decorrelated, isDecorrelated],
    [Param.vacation, VacationKind[vacation?.when ?? "none"]],
    [Param.repeatsVacation, vacation?.repeat ?? false],
    ...budgetParams(model),
    ...timetableParams(model, ticks),
  ];
}
