import { sumOf } from "../base/sums.js";

/** A sample as its distinct values, ascending, and how often each occurs. */
export interface Frequencies {
  values: number[];
  counts: number[];
  size: number;
}

export function frequencies(sorted: Float64Array): Frequencies {
  const values: number[] = [];
  const counts: number[] = [];
  for (const value of sorted) {
    if (value === values[values.length - 1]) counts[counts.length - 1]++;
    else {
      values.push(value);
      counts.push(1);
    }
  }
  return { values, counts, size: sorted.length };
}

/** Of values in any order, each of which occurs as often as its weight says. */
export function weightedFrequencies(items: ArrayLike<number>, weights: ArrayLike<number>): Frequencies {
  const totals = new Map<number, number>();
  for (let i = 0; i < items.length; i++)
    if (weights[i] > 0) totals.set(items[i], (totals.get(items[i]) ?? 0) + weights[i]);
  const values = [...totals.keys()].sort((a, b) => a - b);
  const counts = values.map((value) => totals.get(value) ?? 0);
  return { values, counts, size: sumOf(counts) };
}

export function withoutZeros(sample: Frequencies): Frequencies {
  const { values, counts, size } = sample;
  return values[0] === 0
    ? { values: values.slice(1), counts: counts.slice(1), size: size - counts[0] }
    : sample;
}

export function average({ values, counts, size }: Frequencies, of: (x: number) => number = Number): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += counts[i] * of(values[i]);
  return sum / size;
}

/** Merges close neighbours into their mean, finely in both tails, so that a search need not visit them all. */
export function condensed(sample: Frequencies): Frequencies {
  if (sample.values.length <= 2000) return sample;
  const result: Frequencies = { values: [], counts: [], size: sample.size };
  let [below, count, sum] = [0, 0, 0];
  for (const [i, value] of sample.values.entries()) {
    count += sample.counts[i];
    sum += sample.counts[i] * value;
    if (count < Math.min(below, sample.size - below - count) / 100) continue;
    result.values.push(sum / count);
    result.counts.push(count);
    [below, count, sum] = [below + count, 0, 0];
  }
  return result;
}

/** The largest step of which every value is a multiple, down to a millionth; 0 if there is none. */
export function resolutionOf(values: readonly number[] | Float64Array): number {
  for (let scale = 1; scale <= 1e6; scale *= 10) {
    const isWhole = (x: number): boolean =>
      x * scale < 1e12 && Math.abs(x * scale - Math.round(x * scale)) <= Math.min(1e-4, x * scale * 1e-6);
    if (!values.every(isWhole)) continue;
    let divisor = 0;
    for (const value of values) {
      for (let rest = Math.round(value * scale); rest > 0; ) [divisor, rest] = [rest, divisor % rest];
      if (divisor === 1) break;
    }
    return divisor / scale;
  }
  return 0;
}
