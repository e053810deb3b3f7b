import { check } from "../base/check.js";
import { LIMITS } from "../base/limits.js";
import { whole } from "../base/numbers.js";
import { UnitReader } from "../base/unit-reader.js";
import { methodFor, pilotWarmUp, startOf } from "../coordinator/prepare.js";
import { watchdog } from "../engine/drive.js";
import { EventLoop } from "../engine/event-loop.js";
import { Machine } from "../engine/machine.js";
import { staggered, windowEnds } from "../engine/schedule.js";
import { Setup } from "../engine/setup.js";
import { type TraceEvent, Tracer } from "../engine/tracer.js";
import { loadStudy, type ModelOptions, type ModelSource, modelAt } from "../model/study.js";
import { type SimulationOptions, settingsOf } from "../results/settings.js";
import { forReplay } from "./for-replay.js";
import { refuseStuck } from "./refuse-stuck.js";
import { refuseUnsuited } from "./refuse-unsuited.js";

export interface TraceOptions
  extends ModelOptions,
    Pick<
      SimulationOptions,
      "arrivals" | "replications" | "seed" | "warmup" | "orbit" | "generator" | "horizon" | "window"
    > {
  /** Which replication of the run, counted from 1. Default: 1. */
  replication?: number;
}

export interface TraceRow extends TraceEvent {
  /** False during the warm-up. */
  measured: boolean;
}

/** The events of one replication of the run that `simulate` makes with the same options. */
export async function* trace(source: ModelSource, options: TraceOptions = {}): AsyncGenerator<TraceRow> {
  const { set, onNote, replication = 1, ...simulation } = options;
  const units = new UnitReader();
  const [study, chosen] = forReplay(await loadStudy(source, options, false, units), simulation, units);
  const model = modelAt(study, 0);
  const settings = settingsOf(chosen, units);
  check(whole(1, options.replications ?? LIMITS.replications), replication, () => "`replication`");
  await refuseUnsuited(study, settings);
  await refuseStuck(study, settings, replication - 1);
  const start = startOf(settings, pilotWarmUp(model, settings));

  const setup = new Setup(model, methodFor(model, settings), settings.generator, { busy: start.busy });
  setup.restart({ seed: settings.seed, replication: replication - 1, pilot: false });
  const warmup = staggered(setup, start);
  const tracer = new Tracer(setup.ticks);
  // A machine of its own, since other work may run between two rows.
  const engine = new EventLoop(setup, new Machine(), { tracer });
  const { horizon, window } = settings;
  const stages =
    horizon && window
      ? windowEnds(horizon, window).map((stop) => [Infinity, stop])
      : [
          [warmup, Infinity],
          [warmup + settings.arrivals, Infinity],
        ];
  for (const [arrivals, stop] of stages) {
    const watch = watchdog(engine);
    for (let reached = false; !reached; watch()) {
      reached = engine.advance(arrivals, stop);
      for (const event of tracer.take(engine.time)) yield { ...event, measured: arrivals > warmup };
    }
  }
}
