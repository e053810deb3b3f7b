import gammaQuantile from "@stdlib/stats/base/dists/gamma/quantile";

/** Below this many events, or this many independent ones, a share is not estimated well. */
export const FEW_EVENTS = 30;
export const FEW_CLUSTERS = 20;
/** The same for a mean or a quantile of a steady state. Its excursions differ widely in size, so it needs more. */
export const FEW_EXCURSIONS = 100;

/** The number of independent events whose count would have this relative error. */
export const clustersOf = (amount: number, standardError: number): number => (amount / standardError) ** 2;

/** The reach of Fay and Feuer's gamma interval above a rare amount, which Student-t would put too low. */
export function rareMargin(amount: number, clusters: number, confidence: number): number {
  return (amount * gammaQuantile((1 + confidence) / 2, clusters + 1, 1)) / clusters - amount;
}

/** The largest probability under which so many independent trials would still be likely to show no event. */
export const unseenBound = (trials: number, confidence: number): number =>
  1 - (1 - confidence) ** Math.min(1, 1 / trials);
