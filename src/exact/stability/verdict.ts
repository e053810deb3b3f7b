import { roundedTo } from "../../base/rounding.js";
import type { Balance } from "./balance.js";

export interface Stability {
  verdict: "stable" | "unstable" | "unknown";
  /** The condition, with its numbers. */
  message: string;
}

export const UNKNOWN: Stability = {
  verdict: "unknown",
  message: "no stability condition is known for this model",
};
/** A load this close to 1 is 1 with a rounding error, as in 0.1 · 3 / 0.3. */
const ROUNDING = 1e-12;

export const stable = (message: string): Stability => ({ verdict: "stable", message });
export const only = (verdict: Stability["verdict"], found: Stability): Stability =>
  found.verdict === verdict ? found : UNKNOWN;
const figure = (value: number): string => (value === Infinity ? "infinite" : String(roundedTo(value, 6)));

/** At a load of exactly 1 any randomness makes a queue drift off; without `random` that case is left open. */
export function judge(queue: string, { inflow, outflow }: Balance, random: boolean, setting = ""): Stability {
  const load = inflow / outflow;
  if (Number.isNaN(load) || (!random && Math.abs(load - 1) <= ROUNDING)) return UNKNOWN;
  const numbers = `${setting}customers come at rate ${figure(inflow)} and can leave at rate ${figure(outflow)}, so the load is ${figure(load)}`;
  if (load < 1 - ROUNDING) return stable(`${numbers}, below 1`);
  return { verdict: "unstable", message: `the ${queue} grows without bound: ${numbers}; it must be below 1` };
}
