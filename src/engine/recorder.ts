import { LIMITS } from "../model/limits.js";
import { Field } from "./customers.js";
import { type Bins, Histogram } from "./histogram.js";
import { binOf } from "./log-bins.js";
import type { State } from "./state.js";

/** Customers by log-bin of their time, and time by level of a size. */
export type Histograms = Partial<Record<"waitTime" | "sojournTime" | "orbitSize" | "systemSize", Bins>>;

/** Keeps the histograms behind quantiles and distributions. */
export class Recorder {
  private readonly waitTime = new Histogram();
  private readonly sojournTime = new Histogram();
  private readonly orbitSize = new Histogram();
  private readonly systemSize = new Histogram();

  constructor(
    readonly times: boolean,
    readonly sizes: boolean,
    private readonly ticks: number,
  ) {}

  customerLeft(state: State, customer: number): void {
    const { records } = state.customers;
    this.waitTime.add(binOf(records[customer + Field.waited] / this.ticks), 1);
    this.sojournTime.add(binOf((state.now - records[customer + Field.arrived]) / this.ticks), 1);
  }

  /** The state has lasted from `state.now` to `state.until`. */
  stateHeld(state: State, present: number): void {
    const duration = state.until - state.now;
    this.orbitSize.add(Math.min(state.orbiting, LIMITS.levels - 1), duration);
    this.systemSize.add(Math.min(present, LIMITS.levels - 1), duration);
  }

  /** Returns what was recorded since the last call. */
  take(): Histograms {
    return {
      ...(this.times && { waitTime: this.waitTime.take(), sojournTime: this.sojournTime.take() }),
      ...(this.sizes && { orbitSize: this.orbitSize.take(), systemSize: this.systemSize.take() }),
    };
  }
}
