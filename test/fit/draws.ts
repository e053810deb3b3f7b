import mt19937 from "@stdlib/random/base/mt19937";

/** Seeded samplers by inversion and other textbook means, which share nothing with the code under test. */
export function draws(seed: number) {
  const uniform = mt19937.factory({ seed }).normalized;
  const exponential = (mean = 1) => -mean * Math.log(1 - uniform());
  const normal = () => Math.sqrt(2 * exponential()) * Math.cos(2 * Math.PI * uniform());
  return { uniform, exponential, normal };
}

export const sample = (length: number, draw: () => number) => Array.from({ length }, draw);

export const MONDAY = Date.UTC(2026, 1, 2) / 1000;

/** Poisson arrivals from a Monday on, stamped to the second, at `rate(hour)` calls an hour. `hour` rises by `step`. */
export function log(hours: number, rate: (hour: number) => number, seed: number, step = 1) {
  const { exponential } = draws(seed);
  const times: number[] = [];
  for (let hour = 0; hour < hours; hour += step) {
    for (let t = exponential() / rate(hour); t < step; t += exponential() / rate(hour))
      times.push(Math.floor(MONDAY + (hour + t) * 3600));
  }
  return times;
}

/** Poisson arrivals at each rate in turn, for exponential times of these means. */
export function bursts(count: number, rates: number[], means: number[], seed: number) {
  const { exponential } = draws(seed);
  const times: number[] = [];
  for (let [start, state] = [0, 0]; times.length < count; state = (state + 1) % rates.length) {
    const end = start + exponential(means[state]);
    for (let t = start + exponential(1 / rates[state]); t < end; t += exponential(1 / rates[state]))
      times.push(t);
    start = end;
  }
  return times.slice(0, count);
}

export const codes = (result) => result.warnings.map(({ code }) => code);
export const hourlyRates = ({ factors, meanInterval }) =>
  factors.map((factor) => (factor / meanInterval) * 3600);
