import { startEngine } from "../engine/drive.js";
import type { Engine } from "../engine/engine.js";
import { sharedMachine } from "../engine/machine.js";
import type { Setup } from "../engine/setup.js";
import { mser5 } from "./mser.js";

export interface WarmUp {
  /** Customers to discard. */
  cut: number;
  settled: boolean;
  /** Customers in a row who count as one independent observation. */
  correlation: number;
  /** The pilots' mean system size after every `step` arrivals. */
  step: number;
  curve: number[];
}

export const PILOTS = 4;
const OBSERVATIONS = 250;
const CURVE_POINTS = 50;
/** A series this steady around its level shows its transient without the help of other pilots. */
const QUIET = 0.02;
/** After the cut, each pilot must span this many correlation lengths, or it may just not have wandered yet. */
const SPANS = 25;

interface Pilot {
  engine: Engine;
  sizes: number[];
}

/** The level of the series from `first` on, their spread, and their integrated autocorrelation in observations. */
function describe(pilots: Pilot[], first: number): { level: number; spread: number; correlation: number } {
  const length = pilots[0].sizes.length;
  const count = pilots.length * (length - first);
  let level = 0;
  for (const { sizes } of pilots) for (let i = first; i < length; i++) level += sizes[i];
  level /= count;
  const covariance = (lag: number): number => {
    let sum = 0;
    for (const { sizes } of pilots)
      for (let i = first + lag; i < length; i++) sum += (sizes[i] - level) * (sizes[i - lag] - level);
    return sum / count;
  };
  const variance = covariance(0);
  let correlation = 1;
  for (let lag = 1; variance > 0 && correlation * SPANS <= length; lag++) {
    const next = covariance(lag) / variance;
    if (next <= 0.02) break;
    correlation += 2 * next;
  }
  return { level, spread: Math.sqrt(variance), correlation };
}

/** Brings the pilots up to OBSERVATIONS each, in step. Returns false if their work passes `budget` first. */
function observe(pilots: Pilot[], step: number, budget: number, onPause: () => void): boolean {
  while (pilots[0].sizes.length < OBSERVATIONS) {
    const target = (pilots[0].sizes.length + 1) * step;
    for (const { engine } of pilots) {
      for (let reached = false; !reached; onPause()) {
        reached = engine.advance(target, Infinity);
        if (engine.work > budget) return false;
      }
    }
    for (const { engine, sizes } of pilots) sizes.push(engine.present);
  }
  return true;
}

function meanSeries(pilots: Pilot[]): number[] {
  return pilots[0].sizes.map((_, i) => pilots.reduce((sum, { sizes }) => sum + sizes[i], 0) / pilots.length);
}

function thinned(series: number[], step: number): Pick<WarmUp, "step" | "curve"> {
  const width = Math.max(1, Math.floor(series.length / CURVE_POINTS));
  const curve = Array.from(
    { length: Math.floor(series.length / width) },
    (_, i) => series.slice(i * width, (i + 1) * width).reduce((a, b) => a + b) / width,
  );
  return { step: step * width, curve };
}

/**
 * Finds the warm-up from pilot runs, one on each setup, whose length doubles until they have settled. MSER
 * stops where the bias drowns in the pilots' noise, but the real run has less noise, so the cut is twice MSER's
 * and at least twelve correlation lengths.
 */
export function findWarmUp(setups: Setup[], seed: number, arrivals: number, onPause: () => void): WarmUp {
  let pilots = setups.map(
    (setup, replication): Pilot => ({
      engine: startEngine(setup, { seed, replication, pilot: true }, sharedMachine(replication)),
      sizes: [],
    }),
  );
  const longest = Math.max(2 ** 21, arrivals / 2);
  const budget = 8 * longest;
  // A longer run gets longer pilots, which meet rarer events.
  let step = Math.max(8, Math.ceil(Math.min(arrivals / 10, 25_000) / OBSERVATIONS));
  for (; observe(pilots, step, budget, onPause); step *= 2) {
    const series = meanSeries(pilots);
    const cut = mser5(series);
    const { level, spread, correlation } = describe(pilots, Math.min(cut, OBSERVATIONS / 2));
    const quiet = spread <= QUIET * level;
    if (cut <= OBSERVATIONS / 2 && (quiet || OBSERVATIONS - cut >= SPANS * correlation)) {
      const lengths = quiet ? 1 : Math.ceil(12 * correlation);
      return {
        cut: step * Math.max(2 * cut, lengths),
        settled: true,
        correlation: correlation * step,
        ...thinned(series, step),
      };
    }
    if (2 * step * OBSERVATIONS > longest) break;
    const last = pilots.map(({ sizes }) => sizes[OBSERVATIONS - 1]);
    if (last[0] > 1000 && Math.max(...last) - Math.min(...last) <= 2 * QUIET * last[0])
      pilots = pilots.slice(0, 1);
    for (const pilot of pilots) pilot.sizes = pilot.sizes.filter((_, i) => i % 2 === 1);
  }
  const length = step * pilots[0].sizes.length;
  return {
    cut: Math.min(arrivals, Math.floor(length / 2)),
    settled: false,
    correlation: Math.max(1, length),
    ...thinned(meanSeries(pilots), step),
  };
}
