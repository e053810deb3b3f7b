import type { Dimension } from "../base/dimension.js";
import { InputError } from "../base/errors.js";
import { formOf, measuring } from "../base/form.js";
import { nearest } from "../base/nearest.js";
import { numeral, positive } from "../base/numbers.js";
import type { UnitReader } from "../base/unit-reader.js";
import { optionName, show } from "../base/words.js";
import { ALL_METRICS, CATALOGUE, isMetric } from "../model/metrics.js";
import { quantileName, TIMES } from "../stats/quantiles.js";
import type { Precision } from "./results.js";

/** In the metric's own unit; 0 if it is no quantity of that kind. A quantile is a time. */
function absoluteWidth(metric: string, text: string, units: UnitReader): number {
  const unit = isMetric(metric) ? CATALOGUE[metric].unit : "time";
  const dimension: Dimension = unit === "time" || unit === "rate" ? unit : "number";
  const label = (): string => `${optionName("precision")} for ${metric}`;
  const width = units.read(numeral(text) ?? text, formOf(measuring(dimension, positive)), [], label);
  return typeof width === "number" ? width : 0;
}

/** One entry of the option `precision`, checked. */
export function precisionOf(
  metric: string,
  target: unknown,
  quantiles: number[],
  units: UnitReader,
): Precision {
  const quantileNames = TIMES.flatMap((time) => quantiles.map((level) => quantileName(time, level)));
  const names = [...ALL_METRICS, ...quantileNames];
  if (!names.includes(metric)) {
    throw new InputError(
      `\`precision\` names ${show(metric)}; did you mean "${nearest(metric, names)}"? Allowed: ${names.join(", ")}`,
    );
  }
  const text = String(target).trim();
  const relative = text.endsWith("%");
  const halfWidth = relative ? (numeral(text.slice(0, -1)) ?? 0) / 100 : absoluteWidth(metric, text, units);
  if (!(halfWidth > 0 && halfWidth < Infinity)) {
    throw new InputError(
      `\`precision\` for ${metric} is ${show(target)}; it must be a positive half-width in the metric's unit, such as 0.05 or 2s for a time, or a share such as 1%`,
    );
  }
  if (relative && halfWidth < 0.01 && quantileNames.includes(metric)) {
    throw new InputError(
      `\`precision\` for ${metric} is ${show(target)}; quantiles are resolved to 1%, so it must be at least that`,
    );
  }
  return { metric, halfWidth, relative };
}
