import { createTimers } from "../create-timers.js";
import type { Setup } from "../setup.js";
import type { State } from "../state.js";
import type { Tracer } from "../tracer.js";
import { LineOrbit } from "./line-orbit.js";
import { MemorylessOrbit } from "./memoryless-orbit.js";
import type { Orbit } from "./orbit.js";
import { RetrialClock } from "./retrial-clock.js";
import { TimedOrbit } from "./timed-orbit.js";

export function createOrbit(state: State, setup: Setup, followsCustomers: boolean, tracer?: Tracer): Orbit {
  if (setup.method === "memoryless") return new MemorylessOrbit(state, setup, followsCustomers);
  const clock = new RetrialClock(state, setup, tracer);
  const policy = setup.model.orbit?.policy ?? "each";
  return policy === "each"
    ? new TimedOrbit(state, clock, createTimers(setup, state.customers), setup.collisions)
    : new LineOrbit(state, clock, policy === "seek");
}
