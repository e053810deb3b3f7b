// A storm is a run that follows clients through a disturbance. Its reports lead with other things than a queue's.
import type { Results } from "../../results/results.js";
import { quantileName } from "../../stats/quantiles.js";
import { requiredMetrics } from "../answers/kinds.js";
import type { Storm } from "../charts/grid.js";
import { modelsOf } from "../models.js";
import { type AnyResults, isSimulated, metricNames } from "../points.js";
import { spread } from "../spread.js";
import { disturbancesOf } from "./disturbance.js";

function isStorm(results: Results): boolean {
  const { settings, points } = results;
  if (requiredMetrics(results).length > 0 || !points.some(({ windows = [] }) => windows.length > 1))
    return false;
  const models = modelsOf(results);
  if (settings.recoveryFrom !== undefined || models.some(({ timeout }) => timeout !== undefined)) return true;
  // Callers who hang up, or a service level, make it a call centre's day.
  const hasClients =
    settings.answerWithin === undefined && models.some(({ orbit, patience }) => orbit && !patience);
  return hasClients && spread(points, 12).some((point) => disturbancesOf(results, point).length > 0);
}

export function stormOf(results: AnyResults): Storm | undefined {
  if (!isSimulated(results) || !isStorm(results)) return undefined;
  const names = metricNames(spread(results.points, 200));
  const present = (metrics: string[]): string[] => metrics.filter((name) => names.includes(name));
  const level = results.settings.quantiles.at(-1);
  const latency = level === undefined ? "sojournTime" : quantileName("sojournTime", level);
  return {
    course: present(["throughput", "attemptRate", latency]),
    recovery: present(["recoveryProbability", "recoveryTime"]),
  };
}
