import type { Engine } from "../../engine/engine.js";
import { Sum, TALLY_LENGTH } from "../../engine/tally.js";
import { METRIC_RATIOS } from "../metric-ratios.js";

export const PER_CURVE_POINT = 5;

/** A pilot with so many stale requests is in a storm without end, and would only fill the memory. */
const MOST_STALE = 250_000;

const tally = new Float64Array(TALLY_LENGTH);
const everyOther = (values: number[]): number[] => values.filter((_, i) => i % 2 === 1);

/** One pilot run, and what it held at evenly spaced arrivals. */
export class Pilot {
  present: number[] = [];
  queued: number[] = [];
  orbiting: number[] = [];
  /** At the end of each point of the curve: the integral of the number present, and the time. */
  area: number[] = [];
  time: number[] = [];

  /** It stops for good once its work passes `budget`. */
  constructor(
    private readonly engine: Engine,
    private readonly budget: number,
  ) {}

  get serving(): number[] {
    return this.present.map((present, i) => present - this.queued[i] - this.orbiting[i]);
  }

  /** Looks every `step` arrivals until it has `count` observations, or must stop. Returns how many it has. */
  observe(step: number, count: number, onPause: () => void): number {
    const { engine, present } = this;
    while (present.length < count) {
      const reached = engine.advance((present.length + 1) * step, Infinity);
      if (engine.work > this.budget || engine.stale > MOST_STALE) break;
      if (reached) this.look();
      onPause();
    }
    return present.length;
  }

  private look(): void {
    const { engine } = this;
    this.present.push(engine.present);
    this.queued.push(engine.queued);
    this.orbiting.push(engine.orbiting);
    if (this.present.length % PER_CURVE_POINT > 0) return;
    engine.readTally(tally);
    this.area.push(METRIC_RATIOS.systemSize[0](tally));
    this.time.push(tally[Sum.time]);
  }

  /** Keeps the observations that twice the step would have made. */
  thin(): void {
    for (const track of ["present", "queued", "orbiting", "area", "time"] as const)
      this[track] = everyOther(this[track]);
  }
}
