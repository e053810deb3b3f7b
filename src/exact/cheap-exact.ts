import type { AnyMetric } from "../model/metrics.js";
import type { Model } from "../model/schema.js";
import { Budget, ifAffordable } from "./budget.js";
import { chooseMethod } from "./choose-method.js";
import { essentials } from "./essentials.js";
import { finiteEntries, metricsOf } from "./metrics-of.js";
import { serviceLevels } from "./service-levels.js";
import { shortened } from "./shortened.js";
import { stabilityOf } from "./stability/stability.js";
import { unresolved } from "./unresolved.js";

export interface CheapExact {
  metrics: Partial<Record<AnyMetric, number | null>>;
  distributions?: { orbitSize?: number[]; systemSize?: number[] };
}

/** A distribution that lacks more than this would distort a comparison with the simulated one. */
const MOST_MISSING = 1e-6;

/** Exact values to show beside simulated ones, if they cost less than `work`, in rough nanoseconds. */
export function cheapExact(
  model: Model,
  options: { work: number; distributions: boolean; answerWithin?: number },
): CheapExact | undefined {
  const system = essentials(model);
  const method = chooseMethod(system);
  if (!method || stabilityOf(system).verdict === "unstable") return undefined;
  const budget = new Budget(options.work);
  const solution = ifAffordable(() => method.solve(system, budget));
  if (!solution) return undefined;
  const levels = ifAffordable(() => serviceLevels(system, solution, options.answerWithin, budget));
  const values = { ...metricsOf(system, solution), ...levels };
  const metrics = Object.fromEntries(finiteEntries(values));
  for (const { metric } of unresolved(model, values, solution.beyond)) delete metrics[metric];
  const found = options.distributions && solution.distributions && ifAffordable(solution.distributions);
  if (!found || (found.missing ?? 0) > MOST_MISSING) return { metrics };
  const { orbitSize, systemSize } = shortened(system, found);
  return { metrics, distributions: { orbitSize, systemSize } };
}
