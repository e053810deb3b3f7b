import mt19937 from "@stdlib/random/base/mt19937";

/** Seeded samplers by inversion and other textbook means, which share nothing with the code under test. */
export function draws(seed: number) {
  const uniform = mt19937.factory({ seed }).normalized;
  const exponential = (mean = 1) => -mean * Math.log(1 - uniform());
  const normal = () => Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * uniform());
  return { uniform, exponential, normal };
}

export const sample = (length: number, draw: () => number) => Array.from({ length }, draw);
