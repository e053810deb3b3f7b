import * as z from "zod";
import { check } from "../base/check.js";
import { type Dimension, misfit } from "../base/dimension.js";
import { InputError } from "../base/errors.js";
import { formOf, measuring } from "../base/form.js";
import { nearest } from "../base/nearest.js";
import { nonNegative, numeral } from "../base/numbers.js";
import { roundedTo } from "../base/rounding.js";
import type { UnitReader } from "../base/unit-reader.js";
import { show } from "../base/words.js";
import { entryOf } from "../model/metric-entry.js";
import { ALL_METRICS, isMetric } from "../model/metrics.js";
import type { Requirement } from "../results/answers.js";
import { quantileName, TIMES } from "../stats/quantiles.js";

const FORM = 'a metric, <= or >=, and a limit, such as "lossProbability<=1%"';
const WRITTEN = /^\s*([^<>=\s]+)\s*([<>]=)\s*(\S.*?)\s*$/;
const QUANTILE = new RegExp(String.raw`^(${TIMES.join("|")})P(\d+(?:\.\d+)?)$`);

/** The metrics that congestion lowers. It raises all others. */
const LOWERED = [
  "serviceLevel",
  "serviceLevelNet",
  "throughput",
  "idleFraction",
  "emptyFraction",
  "recoveryProbability",
];

/** Whether a requirement is harder to meet in a more crowded system. */
export const limitsCongestion = ({ metric, relation }: Requirement): boolean =>
  LOWERED.includes(metric) === (relation === ">=");

/** 0.95 for `waitTimeP95`; undefined for a name that is no quantile. */
export function levelOf(metric: string): number | undefined {
  const percent = QUANTILE.exec(metric)?.[2];
  return percent === undefined ? undefined : roundedTo(Number(percent) / 100, 12);
}

function metricNamed(name: string): string {
  if (isMetric(name)) return name;
  const level = levelOf(name);
  if (level && level < 1) return quantileName(name.slice(0, name.indexOf("P")), level);
  const names = [...ALL_METRICS, ...TIMES.map((time) => quantileName(time, 0.95))];
  throw new InputError(
    `\`require\` names ${show(name)}, which is no metric; did you mean "${nearest(name, names)}"? Allowed: ${names.join(", ")}, and their other quantiles`,
  );
}

function limitOf(metric: string, text: string, units: UnitReader): number {
  const { unit, range } = entryOf(metric);
  const dimension: Dimension = unit === "time" || unit === "rate" ? unit : "number";
  const subject = `\`require\` for ${metric}`;
  const form = formOf(measuring(dimension, nonNegative));
  const limit = units.read(numeral(text) ?? text, form, [], () => subject);
  const isPercentage = text.endsWith("%");
  if (typeof limit === "number" && limit >= 0 && limit <= Math.min(range[1], Number.MAX_VALUE)) {
    if (!isPercentage || range[1] === 1) return limit;
    throw new InputError(`${subject} is ${show(text)}; that metric is no share, so it takes no percentage`);
  }
  const allowed = range[1] === 1 ? "a share from 0 to 1, such as 0.8 or 80%" : "a number of at least 0";
  throw new InputError(`${subject} is ${show(text)}; ${misfit(text, dimension) ?? `it must be ${allowed}`}`);
}

/** The option `require`, checked. `units` is the reader that has read the model. */
export function requirementsOf(written: unknown, units: UnitReader): Requirement[] {
  const schema = z.array(z.string(FORM), FORM).min(1, FORM);
  return check(schema, typeof written === "string" ? [written] : written, () => "`require`").map((text) => {
    const [, name, relation, limit] = WRITTEN.exec(text) ?? [];
    if (relation !== "<=" && relation !== ">=")
      throw new InputError(
        `\`require\` is ${show(text)}; it must be ${FORM}. In a shell it needs the quotes`,
      );
    const metric = metricNamed(name);
    return { metric, relation, limit: limitOf(metric, limit, units) };
  });
}
