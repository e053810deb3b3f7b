/** The metrics that come with a distribution. */
export const DISTRIBUTED = ["orbitSize", "systemSize", "attempts"] as const;

export type Distributed = (typeof DISTRIBUTED)[number];

/** The first and last level between which every distribution has all but `tail` of its mass on each side. */
export function likelyLevels(
  series: readonly (readonly number[])[],
  tail: number,
): [first: number, last: number] {
  let [first, last] = [Number.POSITIVE_INFINITY, 0];
  for (const probabilities of series) {
    let [from, to] = [0, probabilities.length - 1];
    for (let mass = probabilities[from]; from < to && mass <= tail; mass += probabilities[from]) from++;
    for (let mass = probabilities[to]; to > from && mass <= tail; mass += probabilities[to]) to--;
    [first, last] = [Math.min(first, from), Math.max(last, to)];
  }
  return [Math.min(first, last), last];
}
