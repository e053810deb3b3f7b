import { RunError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { grouped } from "../base/words.js";
import type { StreamKey } from "../random/stream.js";
import type { Engine } from "./engine.js";
import { EventLoop, type Recording } from "./event-loop.js";
import { Lindley } from "./lindley.js";
import type { Machine } from "./machine.js";
import type { Setup } from "./setup.js";

/** A system at time zero. It takes over the setup and the machine from any earlier engine. */
export function startEngine(setup: Setup, key: StreamKey, machine: Machine, recording?: Recording): Engine {
  setup.restart(key);
  return setup.method === "lindley" ? new Lindley(setup, machine) : new EventLoop(setup, machine, recording);
}

/** Returns a check, to be called now and then, that throws once the engine has worked too long without an arrival. */
export function watchdog(engine: Engine): () => void {
  let { arrived, work } = engine;
  return () => {
    if (engine.arrived > arrived) ({ arrived, work } = engine);
    if (engine.work - work <= LIMITS.eventsPerArrival) return;
    throw new RunError(
      `the simulation is stuck: ${grouped(LIMITS.eventsPerArrival)} events passed without an arrival. Either no customer can ever leave, or retrials are too frequent to simulate one by one (exponential ones under \`orbit: auto\` need not be)`,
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
