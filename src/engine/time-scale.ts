import { atomsOf, type Law } from "../laws/law.js";

/**
 * Ticks per unit of model time: the least power of ten that makes every listed time whole. Sums of whole
 * numbers are exact, so three steps of 0.1 tie with one of 0.3. It is 1 where no such power exists.
 */
export function ticksPerUnit(laws: Law[]): number {
  let scale = 1;
  let largest = 0;
  for (const law of laws) {
    for (const value of atomsOf(law)) {
      largest = Math.max(largest, value);
      while (scale <= 1e12 && Math.round(value * scale) / scale !== value) scale *= 10;
    }
  }
  return scale <= 1e12 && largest * scale < 2 ** 52 ? scale : 1;
}
