import type { Budget } from "./budget.js";
import type { Essentials } from "./essentials.js";

/** Long-run averages and rates, from which every metric follows. Each rate is per unit time. */
export interface Flows {
  /** Mean numbers of servers. */
  idle: number;
  busy: number;
  down: number;
  /** Mean numbers of customers. */
  queue: number;
  orbit: number;
  /** The share of time with nobody present, where it is known. */
  empty?: number;
  arrivals: number;
  blocked: number;
  retrials: number;
  stays: number;
  completions: number;
  lost: number;
  /** The priority class: its rate, its mean wait and the mean number of servers that it holds. */
  priority?: { rate: number; wait: number; busy: number };
}

/** P(server state and `systemSize` = n). */
export interface Joint {
  idle: number[];
  busy: number[];
  down: number[];
}

export interface Distributions {
  orbitSize: number[];
  systemSize: number[];
  joint?: Joint;
  /** Probability beyond the last level, where the series had to be cut short. */
  missing?: number;
}

export interface Solution {
  method: string;
  flows: Flows;
  /** Metrics that only this method has. */
  extra?: Record<string, number>;
  /** Computed when called, as they can cost far more than the means. */
  distributions?: () => Distributions;
  truncation?: { level: number; mass: number };
  /** Where the solution stops short of a limit of the model: the probability past that point, at most. */
  beyond?: number;
}

export interface Method {
  /** The keys that keep the method from applying; none if it applies. */
  misfits(system: Essentials): string[];
  /** For a model without misfits that is not known to be unstable. May throw TooLarge. */
  solve(system: Essentials, budget: Budget): Solution;
}

/** Both marginals of one server's joint distribution, where whoever is not in service is in the orbit. */
export function marginals(joint: Joint): Distributions {
  const { idle, busy, down } = joint;
  return {
    orbitSize: idle.map((p, n) => p + (busy[n + 1] ?? 0) + down[n]),
    systemSize: idle.map((p, n) => p + busy[n] + down[n]),
    joint,
  };
}
