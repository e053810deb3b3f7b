// When a point is looked at, and how sure each look must be.

/** The numbers of replications at which to look: `first`, doubled until `last`. */
export function looksUpTo(first: number, last: number): number[] {
  return first >= last ? [last] : [first, ...looksUpTo(2 * first, last)];
}

/** Bonferroni: the level at which so many intervals all hold with `confidence`. */
export const sharedAmong = (confidence: number, intervals: number): number =>
  1 - (1 - confidence) / intervals;
