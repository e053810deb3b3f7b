import { NOTICEABLY_WIDER, widthOf } from "./controls/choose.js";
import type { Measured } from "./estimate.js";
import type { Inference } from "./measure.js";
import { FEW_CLUSTERS, rareMargin } from "./rare.js";
import { difference, type Linearised } from "./ratio.js";

/** Differences below this share of the values are rounding errors. */
const ROUNDING = 1e-11;

/** How many units carry a difference: n if they share it evenly, 0.64 n if it is normal noise, k if it lies in k of them. */
function carriers({ mean, errors }: Linearised): number {
  const parts = errors.map((error) => Math.abs(error + mean / errors.length));
  return parts.reduce((a, b) => a + b) ** 2 / parts.reduce((sum, part) => sum + part * part, 0);
}

function paired(
  point: Measured,
  baseline: Measured,
  { margins }: Inference,
): Measured & { low: number; high: number } {
  const { mean, errors } = difference(point, baseline);
  const [below, above] = margins(errors) ?? [0, 0];
  const resolution = (point.resolution ?? 0) + (baseline.resolution ?? 0);
  return { mean, errors, low: mean - below - resolution, high: mean + above + resolution };
}

/** From each side's own bounds, which is all that is known where there are no errors to pair. */
function unpaired(point: Measured, baseline: Measured): Measured {
  const gap = (a: number | null, b: number | null): number | null =>
    a === null || b === null ? null : a - b;
  return {
    ...difference(point, baseline),
    low: gap(point.low, baseline.high),
    high: gap(point.high, baseline.low),
  };
}

/** A point's value less the baseline's. Points share their random numbers, so the errors of each replication largely cancel. */
export function pairedDifference(point: Measured, baseline: Measured, inference: Inference): Measured {
  const sides = [point, baseline];
  if (sides.every(({ evidence }) => evidence === "none") && point.mean === baseline.mean)
    return { ...unpaired(point, baseline), evidence: "none" };
  if (sides.some((side) => side.evidence === "none" || widthOf(side) === Infinity))
    return unpaired(point, baseline);

  // Controls would spread a difference that lies in one replication over all of them, so it is judged without.
  const plain = paired(point.plain ?? point, baseline.plain ?? baseline, inference);
  const noise = ROUNDING * Math.abs(point.mean);
  if (Math.abs(plain.mean) <= noise && plain.errors.every((error) => Math.abs(error) <= noise)) {
    const exactly = { ...unpaired(point, baseline), mean: 0 };
    return sides.every((side) => widthOf(side) === 0) ? exactly : { ...exactly, evidence: "none" };
  }
  const count = carriers(plain);
  const wanted = Math.min(plain.errors.length / 3, FEW_CLUSTERS);
  if (count < wanted) {
    const margin = rareMargin(Math.abs(plain.mean), count, inference.confidence);
    const [low, high] = [Math.min(plain.low, plain.mean - margin), Math.max(plain.high, plain.mean + margin)];
    return { ...plain, low, high, evidence: "few", needs: (2 * FEW_CLUSTERS) / count };
  }
  const controlled = paired(point, baseline, inference);
  return widthOf(controlled) > NOTICEABLY_WIDER * widthOf(plain) ? plain : controlled;
}
