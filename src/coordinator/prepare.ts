import { InputError } from "../base/errors.js";
import { extended } from "../base/extended.js";
import { type Method, methodOf } from "../engine/method.js";
import { Setup, type SetupOptions } from "../engine/setup.js";
import { cheapExact } from "../exact/cheap-exact.js";
import { stability } from "../exact/stability/stability.js";
import type { Model } from "../model/schema.js";
import type { EngineSettings } from "../results/settings.js";
import type { Preparation, Start } from "../results/shard.js";
import { findLevels, levelKindOf } from "../stats/levels.js";
import { congestedOrbit, twoStates } from "../stats/warm-up/congestion.js";
import { cycleOf, floorOf } from "../stats/warm-up/floor.js";
import { findWarmUp, PILOTS } from "../stats/warm-up/pilots.js";
import { ENDLESS_REPLAY } from "./unsuited.js";

export function methodFor(
  model: Model,
  { orbit, quantiles, distributions, horizon, rare }: EngineSettings,
): Method {
  const method = methodOf(
    model,
    orbit,
    quantiles.length === 0 && !distributions && horizon === undefined && !rare,
  );
  // Retrials that were drawn ahead would not hold for a copy whose timers are drawn anew.
  return rare && method === "skip-ahead" ? "heap" : method;
}

const pilotSetup = (model: Model, { orbit, generator }: EngineSettings, options?: SetupOptions): Setup =>
  new Setup(model, methodOf(model, orbit, true), generator, options);

const hasSteadyState = (model: Model, { horizon }: EngineSettings): boolean =>
  horizon === undefined && stability(model).verdict !== "unstable";

/** Runs the pilots, unless the warm-up is given or the model is known to have no steady state. */
export function pilotWarmUp(
  model: Model,
  settings: EngineSettings,
  onPause = (): void => {},
): Preparation["warmUp"] {
  if (settings.warmup !== "auto" || !hasSteadyState(model, settings)) return undefined;
  const { seed, arrivals } = settings;
  const { busy, arrivals: floor } = floorOf(
    model,
    () => pilotSetup(model, settings),
    seed,
    arrivals,
    onPause,
  );
  const setups = Array.from({ length: PILOTS }, () => pilotSetup(model, settings, { busy }));
  const cycle = cycleOf(model) ?? Infinity;
  return extended(findWarmUp(setups, seed, arrivals, floor, onPause), {
    ...(busy > 0 && { busy }),
    // A longer cycle would cost more than the run, which is then warned of.
    ...(cycle <= arrivals && { stagger: cycle }),
  });
}

/** How each replication of a point starts. */
export function startOf(settings: EngineSettings, found: Preparation["warmUp"]): Start {
  if (settings.warmup !== "auto") return { warmup: settings.warmup };
  const { cut = 0, busy, stagger } = found ?? {};
  return { warmup: cut, ...(busy && { busy }), ...(stagger && { stagger }) };
}

function findTwoStates(
  model: Model,
  settings: EngineSettings,
  onPause: () => void,
): Preparation["twoStates"] {
  const orbiting = congestedOrbit(model);
  if (orbiting === 0 || !hasSteadyState(model, settings)) return undefined;
  const [empty, congested] = [{}, { orbiting }].map((options) => pilotSetup(model, settings, options));
  return twoStates(model, empty, congested, orbiting, settings.seed, onPause);
}

function levelsFor(
  model: Model,
  settings: EngineSettings,
  { warmup, busy }: Start,
  onPause: () => void,
): Preparation["levels"] {
  const { rare, generator, seed } = settings;
  if (!rare || (rare === "timeoutProbability" && model.timeout === undefined)) return undefined;
  const kind = levelKindOf(model, rare);
  const setup = new Setup(model, methodFor(model, settings), generator, { busy, levels: kind });
  return findLevels(setup, kind, rare, seed, warmup, onPause);
}

/** Finds what all replications of a point share. */
export function prepare(model: Model, settings: EngineSettings, onPause: () => void): Preparation {
  // The run would wait for ever for its next arrival.
  if (model.arrivals.times && settings.horizon === undefined) throw new InputError(ENDLESS_REPLAY);
  // Exact values may cost about what the simulation does. They describe the steady state, not a run from empty.
  const work = Math.min(Math.max(3000 * settings.arrivals, 5e6), 3e8);
  const exact =
    settings.horizon === undefined
      ? cheapExact(model, {
          work,
          distributions: settings.distributions,
          answerWithin: settings.answerWithin,
        })
      : undefined;
  const warmUp = pilotWarmUp(model, settings, onPause);
  const states = findTwoStates(model, settings, onPause);
  const levels = levelsFor(model, settings, startOf(settings, warmUp), onPause);
  return {
    method: methodFor(model, settings),
    warmUp,
    exact,
    ...(states && { twoStates: states }),
    ...(levels && { levels }),
  };
}
