import { InputError } from "../../base/errors.js";
import { extended } from "../../base/extended.js";
import { Budget, ifAffordable, TooLarge } from "../../exact/budget.js";
import { chooseMethod, noMethod } from "../../exact/choose-method.js";
import { type Essentials, essentials } from "../../exact/essentials.js";
import type { Solution } from "../../exact/method.js";
import { finiteEntries, metricsOf } from "../../exact/metrics-of.js";
import { serviceLevels } from "../../exact/service-levels.js";
import { shortened } from "../../exact/shortened.js";
import { stabilityOf } from "../../exact/stability/stability.js";
import { unresolved } from "../../exact/unresolved.js";
import { unstatedLimits } from "../../model/clients.js";
import type { PointSpec } from "../../model/grid.js";
import type { Model } from "../../model/schema.js";
import type { ExactPoint } from "../../results/results.js";
import type { Warning } from "../../results/warning.js";

/** Multiply-adds allowed for one point. */
export const MOST_WORK = 1.5e10;

export interface Wanted {
  distributions: boolean;
  answerWithin?: number;
}

function withinReach<Result>(system: Essentials, surelyStable: boolean, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const keys = error.keys.join(", ") || (system.buffer > 0 ? "service, buffer" : "service");
    throw new InputError(
      `an exact answer is out of reach (${error.limit}) because of ${keys}${surelyStable ? "" : ", and the model may be unstable"}; simulate it with "orbitq run"`,
    );
  }
}

function addDistributions(point: ExactPoint, system: Essentials, { distributions }: Solution): void {
  if (!distributions) return;
  const found = ifAffordable(distributions);
  if (!found) {
    point.warnings.push({
      code: "truncated-distribution",
      message: "the distributions would take too much work and are left out",
    });
    return;
  }
  const { orbitSize, systemSize, joint, missing = 0 } = shortened(system, found);
  point.distributions = { orbitSize, systemSize };
  if (joint) point.jointDistribution = joint;
  if (missing > 1e-7) {
    const message = `the distributions end at ${systemSize.length - 1} customers, with a probability of ${missing.toPrecision(2)} beyond; the metrics are not affected`;
    point.warnings.push({ code: "truncated-distribution", message });
  }
}

/** The exact values of one model. Throws InputError, naming the keys, where no method applies. */
export function solvePoint(
  spec: PointSpec,
  model: Model,
  wanted: Wanted,
  budget = new Budget(MOST_WORK),
): ExactPoint {
  const system = essentials(model);
  const { verdict, message } = stabilityOf(system);
  if (verdict === "unstable") return { ...spec, metrics: {}, warnings: [{ code: "unstable", message }] };
  const method = chooseMethod(system);
  if (!method) throw noMethod(model);
  const found = withinReach(system, verdict === "stable", () => method.solve(system, budget));
  const levels = withinReach(system, true, () => serviceLevels(system, found, wanted.answerWithin, budget));
  const values: Record<string, number | null> = { ...metricsOf(system, found), ...levels, ...found.extra };
  const infinite = Object.keys(values).filter((name) => values[name] === Infinity);
  const heavyTail: Warning = {
    code: "heavy-tail",
    message: `a time of infinite ${infinite.every((name) => name.endsWith("Variance")) ? "third moment" : "variance"} makes these infinite: ${infinite.join(", ")}`,
    metrics: infinite,
  };
  const point: ExactPoint = extended(spec, {
    method: found.method,
    metrics: Object.fromEntries(
      finiteEntries(values).map(([name, exact]) => [name, exact === null ? null : { exact }]),
    ),
    ...(found.truncation && { truncation: found.truncation }),
    warnings: infinite.length > 0 ? [heavyTail] : [],
  });
  const unstated = unstatedLimits(model);
  if (unstated) point.warnings.push({ code: "unstated-limits", message: unstated });
  for (const { metric, bound } of unresolved(model, values, found.beyond)) {
    if (bound === undefined) delete point.metrics[metric];
    else point.metrics[metric] = { exact: bound, upperBound: true };
  }
  if (wanted.distributions) addDistributions(point, system, found);
  return point;
}
