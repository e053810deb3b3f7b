// What `fit` offers to paste into a model.
import { stringify } from "yaml";
import { convertTime, type TimeUnit } from "../../base/units.js";
import type { ArrivalProfile } from "../../fit/arrival-profile.js";
import type { FitResult } from "../../fit/fit-result.js";
import type { ServiceProfile } from "../../fit/report-profile.js";
import type { Distribution } from "../../laws/distribution.js";

/** The parameters of the fitted families, and of a profile, that are times. */
const TIMES = ["mean", "scale", "min", "mode", "max", "values", "step", "means"];

/** A value as one line of YAML. */
export const inline = (value: unknown): string =>
  stringify(value, { collectionStyle: "flow", lineWidth: 0, doubleQuotedAsJSON: true })
    .trim()
    .replace(/\n\s*/g, " ");

/** With its unit on every time and rate, a line is right in a model of any `timeUnit`. */
function withUnit(value: Distribution | Record<string, unknown>, unit?: TimeUnit): string {
  if (!unit) return inline(value);
  if (typeof value === "number") return `${value}${unit}`;
  const marked = (item: unknown, suffix: string): unknown =>
    Array.isArray(item) ? item.map((x) => `${x}${suffix}`) : `${item}${suffix}`;
  const entries = Object.entries(value).map(([key, item]) => [
    key,
    TIMES.includes(key) ? marked(item, unit) : key === "rates" ? marked(item, `/${unit}`) : item,
  ]);
  return inline(Object.fromEntries(entries));
}

export function profileYaml({ meanInterval, step, factors }: ArrivalProfile, unit?: TimeUnit): string {
  const interval = withUnit({ dist: "exponential", mean: meanInterval }, unit);
  return `arrivals:\n  interval: ${interval}\n  profile: ${withUnit({ step, factors }, unit)}`;
}

function arrivalsYaml({ distribution, bursts }: FitResult, profile: ArrivalProfile, unit?: TimeUnit): string {
  if (!bursts)
    return profile.varies
      ? profileYaml(profile, unit)
      : `arrivals:\n  interval: ${withUnit(distribution, unit)}`;
  const { step, factors } = profile;
  const shape = profile.varies ? `\n  profile: ${withUnit({ step, factors }, unit)}` : "";
  return `arrivals:\n  bursts: ${withUnit({ rates: bursts.rates, means: bursts.means }, unit)}${shape}`;
}

function serviceYaml(
  { mean, timeUnit: own, step, factors }: ServiceProfile,
  { timeUnit }: FitResult,
  unit?: TimeUnit,
): string {
  // Bare numbers must all be of one unit.
  const time = !unit && own && timeUnit ? convertTime(mean, own, timeUnit) : mean;
  const service = withUnit({ dist: "exponential", mean: time }, unit && own);
  return `service: ${service}\nserviceProfile: ${withUnit({ step, factors }, unit)}`;
}

/** What is cut short is mostly a wait, by the answer, and then the true time is the caller's patience. */
const keyOf = ({ censored, column }: FitResult): string =>
  censored && !/^ser|service|talk|handl|latenc|respon/i.test(column) ? "patience" : "service";

/** Without `unit` its numbers are bare. */
export function fitYaml(result: FitResult, unit?: TimeUnit): string {
  const { distribution, profile, serviceProfile } = result;
  if (!profile) return `${keyOf(result)}: ${withUnit(distribution, unit)}`;
  const arrivals = arrivalsYaml(result, profile, unit);
  return serviceProfile ? `${arrivals}\n${serviceYaml(serviceProfile, result, unit)}` : arrivals;
}
