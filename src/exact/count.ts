import type { Budget } from "./budget.js";
import { combine, compose, product, type Series, trimmed } from "./series.js";
import { times } from "./taylor.js";

/**
 * A random number of customers, X. It is held by its tail probabilities P(X > k), whose generating function is
 * (1 − E[z^X]) / (1 − z), because the formulas of one server then need almost no subtraction.
 */
export interface Count {
  mean: number;
  /** E[X(X − 1)] / 2 and E[X(X − 1)(X − 2)] / 6. */
  pairs: number;
  triples: number;
  /** The generating function of the tails at z = 1 − u. */
  tailAt(u: number): number;
  /** The first `length` tails. */
  tails(length: number, budget: Budget): Series;
}

export function bernoulli(p: number): Count {
  return { mean: p, pairs: 0, triples: 0, tailAt: () => p, tails: () => Float64Array.of(p) };
}

export const NOBODY = bernoulli(0);

/** The first `length` probabilities P(X = k). */
export function probabilities(count: Count, length: number, budget: Budget): Series {
  const tails = count.tails(length, budget);
  const result = new Float64Array(Math.min(length, tails.length + 1));
  for (let k = 0; k < result.length; k++)
    result[k] = Math.max(0, (k > 0 ? tails[k - 1] : 1) - (tails[k] ?? 0));
  return trimmed(result, 0);
}

/** The sum of two independent counts. */
export function sum(a: Count, b: Count): Count {
  if (a.mean === 0 || b.mean === 0) return a.mean === 0 ? b : a;
  return {
    mean: a.mean + b.mean,
    pairs: a.pairs + b.pairs + a.mean * b.mean,
    triples: a.triples + b.triples + a.pairs * b.mean + a.mean * b.pairs,
    tailAt(u) {
      const first = a.tailAt(u);
      return first + (1 - u * first) * b.tailAt(u);
    },
    tails(length, budget) {
      const later = product(probabilities(b, length, budget), a.tails(length, budget), length, budget);
      return trimmed(combine([1, b.tails(length, budget)], [1, later]));
    },
  };
}

/** Each count with its probability, and nobody with whatever probability is left. */
export function mixture(...choices: [probability: number, count: Count][]): Count {
  const parts = choices.filter(([probability]) => probability > 0);
  const average = (of: (count: Count) => number): number =>
    parts.reduce((mean, [p, count]) => mean + p * of(count), 0);
  return {
    mean: average((count) => count.mean),
    pairs: average((count) => count.pairs),
    triples: average((count) => count.triples),
    tailAt: (u) => average((count) => count.tailAt(u)),
    tails: (length, budget) =>
      combine(...parts.map(([p, count]): [number, Series] => [p, count.tails(length, budget)])),
  };
}

/** The customers in a number of batches, none of them empty. */
export function compound(batches: Count, size: Count): Count {
  return {
    mean: batches.mean * size.mean,
    pairs: batches.pairs * size.mean ** 2 + batches.mean * size.pairs,
    triples:
      batches.triples * size.mean ** 3 +
      times(2 * batches.pairs * size.mean, size.pairs) +
      batches.mean * size.triples,
    tailAt(u) {
      const inner = size.tailAt(u);
      return inner * batches.tailAt(u * inner);
    },
    tails(length, budget) {
      const whole = compose(
        batches.tails(length, budget),
        probabilities(size, length, budget),
        length,
        budget,
      );
      return trimmed(product(whole, size.tails(length, budget), length, budget));
    },
  };
}

/** The same count, remembering its last value and series: the formulas ask for each several times in a row. */
export function remembered(count: Count): Count {
  let [at, value, length] = [Number.NaN, 0, 0];
  let series: Series = new Float64Array();
  return {
    ...count,
    tailAt(u) {
      if (u !== at) [at, value] = [u, count.tailAt(u)];
      return value;
    },
    tails(wanted, budget) {
      if (wanted !== length) [length, series] = [wanted, count.tails(wanted, budget)];
      return series;
    },
  };
}
