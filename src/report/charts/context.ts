import { type ParameterUnit, parameterUnits } from "../parameter-units.js";
import { type AnyPoint, type AnyResults, isSimulated, valueLabels } from "../points.js";
import { stormOf } from "../storm/storm.js";
import { factorsOf } from "./factors.js";
import type { Context, Factor } from "./grid.js";

function inUnits(factor: Factor, units: Record<string, ParameterUnit>): Factor {
  const numbers = factor.numbers.map(({ title, values }) => ({
    title,
    values: values.map((value) => units[title]?.convert(value) ?? value),
  }));
  const own = numbers.find(({ title }) => title === factor.title);
  return {
    ...factor,
    numbers,
    ...(own && { labels: valueLabels(own.values), unit: units[own.title]?.unit }),
  };
}

export function contextOf(results: AnyResults): Context {
  const points: readonly AnyPoint[] = results.points;
  const settings = isSimulated(results) ? results.settings : undefined;
  const units = parameterUnits(results);
  return {
    factors: factorsOf(points).map((factor) => inUnits(factor, units)),
    confidence: settings?.confidence,
    baseline: settings?.baseline,
    units: Object.fromEntries(Object.entries(units).map(([path, { unit }]) => [path, unit])),
    timeUnit: results.model.timeUnit,
    storm: stormOf(results),
  };
}
