import erfc from "@stdlib/math/base/special/erfc";
import gammainc from "@stdlib/math/base/special/gammainc";

/**
 * P(X ≤ x) for a gamma variable of scale 1. stdlib's `gammainc` is off by up to 0.03 at shapes in the thousands,
 * so large shapes take Wilson and Hilferty's normal approximation of the cube root, which is within 2e-5 there.
 */
export function gammaCdf(x: number, shape: number): number {
  if (shape < 400) return gammainc(x, shape);
  const variance = 1 / (9 * shape);
  return erfc((1 - variance - Math.cbrt(x / shape)) / Math.sqrt(2 * variance)) / 2;
}

/** Whether a χ² statistic is significant at 0.1%. */
export const exceedsChance = (statistic: number, degrees: number): boolean =>
  degrees > 0 && statistic > 0 && gammaCdf(statistic / 2, degrees / 2) > 0.999;
