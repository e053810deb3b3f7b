import type { Model } from "./schema.js";

export interface Stability {
  verdict: "stable" | "unstable" | "unknown";
  /** The condition, with its numbers. */
  message: string;
}

/** Whether the number of customers has a steady state, where that can be proved. */
export function stability(model: Model): Stability {
  return model.arrivals.sources
    ? { verdict: "stable", message: "the population is finite" }
    : { verdict: "unknown", message: "no stability condition is known for this model" };
}
