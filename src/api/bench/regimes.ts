import { parseModel } from "../../model/parse-model.js";
import type { Model } from "../../model/schema.js";

export interface Regime {
  name: string;
  description: string;
  modelFor(arrivals: number): Model;
}

const exponential = (rate: number): object => ({ dist: "exponential", rate });

/** Twice the load that the server can take, and five retrials each: about 7.3 customers in orbit per unit of mean delay. */
export function crowded(meanDelay: number): Model {
  const orbit = { retrial: { dist: "uniform", min: 0, max: 2 * meanDelay }, maxRetrials: 5 };
  return parseModel({ arrivals: { interval: exponential(2) }, service: exponential(1), orbit });
}

export const REGIMES: Regime[] = [
  {
    name: "stable",
    description:
      "Load 0.8 with exponential retrials. The orbit stays bounded, so every method is linear in Tnra.",
    modelFor: () =>
      parseModel({
        arrivals: { interval: exponential(0.8) },
        service: exponential(1),
        orbit: { retrial: exponential(0.5) },
      }),
  },
  {
    name: "growing",
    description:
      "Load 2, at most 5 retrials, delays in proportion to Tnra. The orbit grows with Tnra, so the array is quadratic and the heap about n log n.",
    modelFor: (arrivals) => crowded(arrivals / 20),
  },
];
