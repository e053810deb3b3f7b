import { InputError } from "../base/errors.js";
import { counted } from "../base/words.js";
import { methodFor, pilotWarmUp, startOf } from "../coordinator/prepare.js";
import { startEngine } from "../engine/drive.js";
import { sharedMachine } from "../engine/machine.js";
import { Setup } from "../engine/setup.js";
import { pointLabel } from "../model/grid.js";
import type { Model } from "../model/schema.js";
import { eachPoint, modelAt, type Study } from "../model/study.js";
import { whyTrapped } from "../model/trap.js";
import type { Settings } from "../results/results.js";

/** Events to spend on a point, and more for each source. A run that is caught later meets the watchdog. */
const BUDGET = 1_000_000;
const PER_SOURCE = 50;

/** Whether one of the run's first replications has every source's customer present before its last arrival. */
function fillsUp(model: Model, settings: Settings, arrivals: number, replications: number[]): boolean {
  const { sources = 0 } = model.arrivals;
  const setup = new Setup(model, methodFor(model, settings), settings.generator);
  let budget = BUDGET + PER_SOURCE * sources;
  for (const replication of replications) {
    const engine = startEngine(setup, { seed: settings.seed, replication, pilot: false }, sharedMachine());
    while (!engine.advance(arrivals, Infinity)) {
      if (engine.present === sources && engine.arrived < arrivals) return true;
      if (engine.work > budget) return false;
    }
    budget -= engine.work;
  }
  return false;
}

function getsStuck(model: Model, settings: Settings, replications: number[]): boolean {
  const within = (warmup: number): boolean =>
    fillsUp(model, settings, warmup + settings.arrivals, replications);
  if (settings.warmup !== "auto") return within(settings.warmup);
  // The pilots are slow on such a model, so they run only if their warm-up could decide the matter.
  return (
    within(0) || (within(settings.arrivals) && within(startOf(settings, pilotWarmUp(model, settings)).warmup))
  );
}

/**
 * Refuses a run that would wait for ever for its next arrival. A model that can be trapped may not get there, so
 * the start of the run is tried. `only` is the one replication that will be run, from 0.
 */
export async function refuseStuck(study: Study, settings: Settings, only?: number): Promise<void> {
  const mayHaveSources = (path: string): boolean => path === "arrivals" || path === "arrivals.sources";
  const finite =
    study.model.arrivals?.sources ||
    study.points.some(({ parameters }) => Object.keys(parameters).some(mayHaveSources));
  if (settings.horizon !== undefined || !finite) return;
  const replications = only === undefined ? [...Array(Math.min(settings.replications, 1000)).keys()] : [only];
  await eachPoint(study, (index) => {
    const model = modelAt(study, index);
    const cause = whyTrapped(model);
    if (!cause || !getsStuck(model, settings, replications)) return;
    const label = pointLabel(study.points[index]);
    throw new InputError(
      `${label && `at ${label}: `}no customer can ever leave, since ${cause} and none gives up. With its ${counted(model.arrivals.sources ?? 0, "source")} waiting, nobody arrives and the run cannot end; let customers leave, or run up to a time with \`horizon\``,
    );
  });
}
