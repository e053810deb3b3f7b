import type { Budget } from "./budget.js";
import { coefficient, type Series } from "./series.js";

export const MOST_LEVELS = 1 << 20;
const HUGE = 2 ** 400;

export interface Crossings {
  /** N[n] and R[n] of a `Cycle`, divided by N[0] · exp(`logScale`). */
  arrivals: Series;
  retrials: Series;
  logScale: number;
}

/**
 * Solves R · (1 − retried) = N · fresh level by level, where N[n + 1] = overtaking(n) · R[n]. Only positive terms
 * are added, and they are rescaled as they grow.
 */
export function crossings(
  tails: { fresh: Series; retried: Series },
  overtaking: (level: number) => number,
  length: number,
  budget: Budget,
): Crossings {
  const { fresh, retried } = tails;
  budget.spend(length * (20 + fresh.length + retried.length));
  const arrivals = new Float64Array(length);
  const retrials = new Float64Array(length);
  const noGrowth = Math.max(1 - retried[0], 2 ** -60);
  let [logScale, first] = [0, 0];
  arrivals[0] = 1;
  for (let n = 0; n < length; n++) {
    retrials[n] = (coefficient(fresh, arrivals, n) + coefficient(retried, retrials, n)) / noGrowth;
    if (retrials[n] > HUGE) {
      for (let k = first; k <= n; k++) {
        arrivals[k] /= HUGE;
        retrials[k] /= HUGE;
      }
      while (arrivals[first] + retrials[first] === 0) first++;
      logScale += Math.log(HUGE);
    }
    if (n + 1 < length) arrivals[n + 1] = overtaking(n) * retrials[n];
  }
  return { arrivals, retrials, logScale };
}
