// The units of varied paths. Apart from the labels, so that the page need not carry the schema.
import { roundedTo } from "../base/rounding.js";
import { MILLISECONDS, TIME_UNITS, type TimeUnit } from "../base/units.js";
import { dimensionAt } from "../model/form.js";
import { unitText } from "./labels.js";
import { type AnyResults, parameterPaths } from "./points.js";

export interface ParameterUnit {
  /** "min" or "per h"; empty for a pure number. */
  unit: string;
  /** From the model's unit to that one. */
  convert<Value>(value: Value): Value | number;
}

function converter(dimension: "time" | "rate", from: TimeUnit, to: TimeUnit): ParameterUnit["convert"] {
  const ratio = MILLISECONDS[from] / MILLISECONDS[to];
  return (value) =>
    typeof value === "number" && from !== to
      ? roundedTo(dimension === "time" ? value * ratio : value / ratio, 14)
      : value;
}

/** The model's own unit, unless the values are round only in another, as 100/h is in a model of seconds. */
function unitFor(path: string, values: unknown[], timeUnit?: TimeUnit): ParameterUnit {
  const dimension = dimensionAt(path);
  if (!timeUnit || (dimension !== "time" && dimension !== "rate"))
    return { unit: "", convert: (value) => value };
  const candidates = [timeUnit, ...TIME_UNITS].map((to) => ({
    unit: unitText(dimension, to),
    convert: converter(dimension, timeUnit, to),
  }));
  const isRound = (value: unknown): boolean =>
    value === undefined || (typeof value === "number" && roundedTo(value, 6) === value);
  return candidates.find(({ convert }) => values.every((value) => isRound(convert(value)))) ?? candidates[0];
}

export function parameterUnits({ model, points }: AnyResults): Record<string, ParameterUnit> {
  const valuesAt = (path: string): unknown[] => points.map(({ parameters }) => parameters[path]);
  return Object.fromEntries(
    parameterPaths(points).map((path) => [path, unitFor(path, valuesAt(path), model.timeUnit)]),
  );
}
