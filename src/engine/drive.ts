import { grouped, RunError } from "../model/errors.js";
import { LIMITS } from "../model/limits.js";
import type { StreamKey } from "../random/stream.js";
import { CountingLoop, suitsCountingLoop } from "./counting-loop.js";
import type { Engine } from "./engine.js";
import { EventLoop } from "./event-loop.js";
import { Lindley } from "./lindley.js";
import type { Recorder } from "./recorder.js";
import type { Setup } from "./setup.js";

/** An empty system at time zero. It takes over the setup's samplers from any earlier engine. */
export function startEngine(setup: Setup, key: StreamKey, recorder?: Recorder, timed = false): Engine {
  setup.streams.restart(key);
  if (setup.method === "lindley") return new Lindley(setup);
  if (!recorder && !timed && suitsCountingLoop(setup)) return new CountingLoop(setup);
  return new EventLoop(setup, recorder);
}

/** Returns a check, to be called now and then, that throws once the engine has worked too long without an arrival. */
export function watchdog(engine: Engine): () => void {
  let { arrived, work } = engine;
  return () => {
    if (engine.arrived > arrived) ({ arrived, work } = engine);
    if (engine.work - work <= LIMITS.eventsPerArrival) return;
    throw new RunError(
      `the simulation is stuck: ${grouped(LIMITS.eventsPerArrival)} events passed without an arrival. Either no customer can ever leave, or retrials are too frequent to simulate one by one (exponential ones under --orbit auto need not be)`,
    );
  };
}

/** Runs an engine up to an arrival or a time, calling `onPause` every few milliseconds. */
export function drive(engine: Engine, arrivals: number, stop: number, onPause?: () => void): void {
  if (engine.advance(arrivals, stop)) return;
  const watch = watchdog(engine);
  do {
    watch();
    onPause?.();
  } while (!engine.advance(arrivals, stop));
}
