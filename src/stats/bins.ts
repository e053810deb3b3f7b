import type { Bins } from "../engine/engine.js";

export function mergeBins(a: Bins, b: Bins): Bins {
  const merged: Bins = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const bin = Math.min(i < a.length ? a[i] : Infinity, j < b.length ? b[j] : Infinity);
    let weight = 0;
    if (a[i] === bin) {
      weight += a[i + 1];
      i += 2;
    }
    if (b[j] === bin) {
      weight += b[j + 1];
      j += 2;
    }
    merged.push(bin, weight);
  }
  return merged;
}

/** The weight in all bins up to and including `last`. */
export function weightUpTo(bins: Bins, last = Infinity): number {
  let weight = 0;
  for (let i = 0; i < bins.length && bins[i] <= last; i += 2) weight += bins[i + 1];
  return weight;
}

/** Σ weight, Σ weight · bin and Σ weight · bin². */
export function momentsOf(bins: Bins): number[] {
  const moments = [0, 0, 0];
  for (let i = 0; i < bins.length; i += 2) {
    moments[0] += bins[i + 1];
    moments[1] += bins[i + 1] * bins[i];
    moments[2] += bins[i + 1] * bins[i] * bins[i];
  }
  return moments;
}

/** The share of the weight in bins 0, 1, 2, … */
export function probabilities(bins: Bins): number[] {
  const total = weightUpTo(bins);
  const shares = new Array<number>(bins.length > 0 ? bins[bins.length - 2] + 1 : 0).fill(0);
  for (let i = 0; i < bins.length; i += 2) shares[bins[i]] = bins[i + 1] / total;
  return shares;
}

/** The largest gap between the cumulative sums of two distributions on 0, 1, 2, … */
export function kolmogorovDistance(a: readonly number[], b: readonly number[]): number {
  let gap = 0;
  let largest = 0;
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    gap += (a[i] ?? 0) - (b[i] ?? 0);
    largest = Math.max(largest, Math.abs(gap));
  }
  return largest;
}
