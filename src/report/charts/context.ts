import { timeUnitOf } from "../labels.js";
import { type AnyResults, isSimulated } from "../points.js";
import { factorsOf } from "./factors.js";
import type { Context } from "./grid.js";

export function contextOf(results: AnyResults): Context {
  const settings = isSimulated(results) ? results.settings : undefined;
  return {
    factors: factorsOf(results.points),
    confidence: settings?.confidence,
    baseline: settings?.baseline,
    timeUnit: timeUnitOf(results.model),
  };
}
