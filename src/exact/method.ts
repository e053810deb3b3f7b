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
  /** Attempts that start service at once, those that do not, and those that patience ends. */
  atOnce: number;
  delayed: number;
  abandoned: number;
  /** Attempts that wait and then start service, and the time that they wait per unit time, where that is known. */
  answered?: { rate: number; wait: number };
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

export type Variances = { orbitSize: number; systemSize: number };

/** The rates of attempts that wait, and are answered or abandon within some time. */
export type Within = { answered: number; abandoned: number };

export interface Solution {
  method: string;
  flows: Flows;
  variances?: Variances;
  /** May throw TooLarge. */
  within?: (time: number) => Within;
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

/** The flows of a queue without an orbit or a limit, in which every arrival is served once. */
export function plainQueueFlows(
  known: Pick<Flows, "idle" | "busy" | "down" | "queue" | "empty" | "arrivals" | "atOnce" | "delayed">,
): Flows {
  return {
    ...known,
    orbit: 0,
    blocked: 0,
    retrials: 0,
    stays: 0,
    completions: known.arrivals,
    lost: 0,
    abandoned: 0,
    answered: { rate: known.delayed, wait: known.queue },
  };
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
