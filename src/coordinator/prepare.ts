import { type Method, methodOf } from "../engine/method.js";
import { Setup } from "../engine/setup.js";
import { stability } from "../exact/stability/stability.js";
import type { Model } from "../model/schema.js";
import type { EngineSettings } from "../results/settings.js";
import { findWarmUp, PILOTS, type WarmUp } from "../stats/warm-up.js";

export function methodFor(
  model: Model,
  { orbit, quantiles, distributions, horizon }: EngineSettings,
): Method {
  return methodOf(model, orbit, quantiles.length === 0 && !distributions && horizon === undefined);
}

/** Runs the pilots, unless the warm-up is given or the model is known to have no steady state. */
export function pilotWarmUp(
  model: Model,
  settings: EngineSettings,
  onPause = (): void => {},
): WarmUp | undefined {
  if (settings.warmup !== "auto" || stability(model).verdict === "unstable") return undefined;
  const method = methodOf(model, settings.orbit, true);
  const setups = Array.from({ length: PILOTS }, () => new Setup(model, method, settings.generator));
  return findWarmUp(setups, settings.seed, settings.arrivals, onPause);
}

export function warmupOf(settings: EngineSettings, found: WarmUp | undefined): number {
  return settings.warmup === "auto" ? (found?.cut ?? 0) : settings.warmup;
}
