import { drive, startEngine } from "../../engine/drive.js";
import { sharedMachine } from "../../engine/machine.js";
import { methodOf, type OrbitChoice } from "../../engine/method.js";
import { Setup } from "../../engine/setup.js";
import { Sum, TALLY_LENGTH } from "../../engine/tally.js";
import type { Model } from "../../model/schema.js";

/** Short runs are repeated until this much time has passed, which the clock resolves well. */
const LEAST_SECONDS = 0.01;

/** Means per run, and peaks. */
export interface Timing {
  engine: string;
  seconds: number;
  events: number;
  meanOrbit: number;
  peakOrbit: number;
  memoryBytes: number;
}

class OverBudget extends Error {}

/** Times runs of `arrivals` from empty on this thread; undefined if one takes more than `budget` seconds. */
export function timeEngine(
  model: Model,
  orbit: OrbitChoice,
  arrivals: number,
  seed: number,
  replication: number,
  budget: number,
): Timing | undefined {
  const setup = new Setup(model, methodOf(model, orbit, true), "xoshiro256");
  const tally = new Float64Array(TALLY_LENGTH);
  const first = performance.now();
  let events = 0;
  for (let runs = 1; ; runs++) {
    const deadline = performance.now() + 1000 * budget;
    // Every run draws new numbers, or the processor would learn its branches.
    const engine = startEngine(
      setup,
      { seed, replication: replication * 2 ** 20 + runs, pilot: false },
      sharedMachine(),
    );
    try {
      drive(engine, arrivals, Infinity, () => {
        if (performance.now() > deadline) throw new OverBudget();
      });
    } catch (error) {
      if (error instanceof OverBudget) return undefined;
      throw error;
    }
    engine.readTally(tally);
    events += tally[Sum.events];
    const seconds = (performance.now() - first) / 1000;
    if (seconds < LEAST_SECONDS) continue;
    const meanOrbit = tally[Sum.orbitArea] / tally[Sum.time];
    return {
      engine: setup.method,
      seconds: seconds / runs,
      events: events / runs,
      meanOrbit,
      peakOrbit: engine.peakOrbit,
      memoryBytes: engine.bytes,
    };
  }
}
