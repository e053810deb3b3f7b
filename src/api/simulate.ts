import { InputError } from "../base/errors.js";
import { UnitReader } from "../base/unit-reader.js";
import { coordinate } from "../coordinator/coordinate.js";
import { instability } from "../coordinator/warnings/steady-state.js";
import { stability } from "../exact/stability/stability.js";
import type { Model } from "../model/schema.js";
import {
  eachPoint,
  type GridOptions,
  loadStudy,
  type ModelOptions,
  type ModelSource,
  modelAt,
} from "../model/study.js";
import type { Results } from "../results/results.js";
import { type SimulationOptions, settingsOf } from "../results/settings.js";
import { apart, Execution, type ExecutionOptions } from "./execution.js";
import { forReplay } from "./for-replay.js";
import { refuseStuck } from "./refuse-stuck.js";
import { refuseUnsuited } from "./refuse-unsuited.js";

export type SimulateOptions = ModelOptions & SimulationOptions & ExecutionOptions;
export type SweepOptions = GridOptions & SimulationOptions & ExecutionOptions;

async function run(source: ModelSource, options: SweepOptions, withSweep: boolean): Promise<Results> {
  const { onUnstable, vary, scenarios, baseline, decimal, durations, sheet, ...simulation } = apart(options);
  const execution = new Execution(options);
  if (!withSweep && (vary ?? scenarios ?? baseline) !== undefined) {
    throw new InputError("vary, scenarios and baseline are options of sweep, not of simulate");
  }
  // Noted while the points are checked, so that a large sweep is not parsed once more.
  const unstable = new Set<number>();
  const noteUnstable = (index: number, model: Model): void => {
    if (onUnstable && simulation.horizon === undefined && stability(model).verdict === "unstable")
      unstable.add(index);
  };
  const units = new UnitReader();
  const loaded = await loadStudy(source, options, withSweep, units, noteUnstable);
  const [study, chosen] = forReplay(loaded, simulation, units);
  const settings = settingsOf(chosen, units);
  await refuseUnsuited(study, settings);
  await refuseStuck(study, settings);
  if (study.baseline !== undefined) settings.baseline = study.baseline;

  return execution.carryOut({ settings, study }, async ({ log, executor }) => {
    await eachPoint(study, (index) => {
      const warning = unstable.has(index) && instability(modelAt(study, index), settings);
      if (warning) onUnstable?.(warning, study.points[index]);
    });
    const { signal, onProgress } = options;
    return coordinate(study, settings, await executor(study.points.length), { log, signal, onProgress });
  });
}

/** Simulates one model. Its results are `points[0]`; a `sweep` section of the model is not used. */
export function simulate(model: ModelSource, options: SimulateOptions = {}): Promise<Results> {
  return run(model, options, false);
}

/** Simulates every point of a grid or of scenarios, on one pool and with common random numbers. */
export function sweep(model: ModelSource, options: SweepOptions = {}): Promise<Results> {
  return run(model, options, true);
}
