// What `fit` offers to paste into a model.
import { stringify } from "yaml";
import type { TimeUnit } from "../../base/units.js";
import type { ArrivalProfile } from "../../fit/arrival-profile.js";
import type { FitResult } from "../../fit/fit-sample.js";
import type { Distribution } from "../../laws/distribution.js";

/** The parameters of the fitted families, and of a profile, that are times. */
const TIMES = ["mean", "scale", "min", "mode", "max", "values", "step"];

/** A value as one line of YAML. */
export const inline = (value: unknown): string =>
  stringify(value, { collectionStyle: "flow", lineWidth: 0, doubleQuotedAsJSON: true })
    .trim()
    .replace(/\n\s*/g, " ");

/** With its unit on every time and rate, a line is right in a model of any `timeUnit`. */
function withUnit(value: Distribution | Pick<ArrivalProfile, "step" | "factors">, unit?: TimeUnit): string {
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

/** Without `unit` its numbers are bare. */
export function fitYaml({ distribution, profile }: FitResult, unit?: TimeUnit): string {
  if (!profile) return `service: ${withUnit(distribution, unit)}`;
  return profile.varies
    ? profileYaml(profile, unit)
    : `arrivals:\n  interval: ${withUnit(distribution, unit)}`;
}
