import { BINS } from "../engine/layout.js";
import type { Measured, Measures } from "./estimate.js";
import { type Inference, measureOne } from "./measure.js";
import { ratioOfSums } from "./ratio.js";
import { type Sample, SIZES } from "./sample.js";

function varianceOf(size: (typeof SIZES)[number], sample: Sample, inference: Inference): Measured | null {
  const groups = sample.sizeMoments[size];
  const [first, second] = [1, 2].map((order) =>
    ratioOfSums(
      groups,
      (moments) => moments[order],
      ([time]) => time,
    ),
  );
  // The histogram's last level holds all higher ones.
  if (!first || !second || sample.sizes[size].at(-2) === BINS - 1) return null;
  const variance = {
    mean: Math.max(0, second.mean - first.mean ** 2),
    errors: second.errors.map((error, i) => error - 2 * first.mean * first.errors[i]),
  };
  const evidence = { telling: variance.errors, trials: groups.length, among: Infinity };
  return measureOne(`${size}Variance`, variance, evidence, inference);
}

/** The variances of the sizes over time, by the delta method. */
export function measureVariances(sample: Sample, inference: Inference): Measures {
  return Object.fromEntries(SIZES.map((size) => [`${size}Variance`, varianceOf(size, sample, inference)]));
}
