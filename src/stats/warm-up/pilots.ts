import { startEngine } from "../../engine/drive.js";
import { sharedMachine } from "../../engine/machine.js";
import type { Setup } from "../../engine/setup.js";
import { PER_CURVE_POINT, Pilot } from "./pilot.js";
import { judge, levelOf, QUIET, type Series, type Verdict } from "./series.js";

export interface WarmUp {
  /** Customers to discard. */
  cut: number;
  settled: boolean;
  /** Customers in a row who count as one independent observation. */
  correlation: number;
  /** The pilots' time-average system size over every `step` arrivals. */
  step: number;
  curve: number[];
}

export const PILOTS = 4;
const OBSERVATIONS = 250;
const SELDOM = 0.1;

/** Brings the pilots up to OBSERVATIONS each, and returns how many all of them have. */
const observe = (pilots: Pilot[], step: number, onPause: () => void): number =>
  pilots.reduce((count, pilot) => Math.min(count, pilot.observe(step, count, onPause)), OBSERVATIONS);

function curveOf(pilots: Pilot[], step: number, observations: number): Pick<WarmUp, "step" | "curve"> {
  const curve: number[] = [];
  for (let i = 0; (i + 1) * PER_CURVE_POINT <= observations; i++) {
    let area = 0;
    let time = 0;
    for (const pilot of pilots) {
      area = area + pilot.area[i] - (i > 0 ? pilot.area[i - 1] : 0);
      time = time + pilot.time[i] - (i > 0 ? pilot.time[i - 1] : 0);
    }
    // Within one large batch no time passes.
    curve.push(time > 0 ? area / time : pilots[0].present[i * PER_CURVE_POINT]);
  }
  return { step: step * PER_CURVE_POINT, curve };
}

/** A count that is seldom above zero, or never above one, says nothing about a transient. */
function isTelling(part: Series): boolean {
  if (!part.some((own) => own.some((count) => count > 1))) return false;
  const nonZero = part.reduce((sum, own) => sum + own.filter((count) => count > 0).length, 0);
  return nonZero >= SELDOM * part.length * OBSERVATIONS;
}

/** The number present, and then each of its parts that is too small to show in it. */
function verdictsOf(pilots: Pilot[]): Verdict[] {
  const whole = pilots.map(({ present }) => present);
  const half = levelOf(whole) / 2;
  const isHidden = (part: Series): boolean => levelOf(part) < half && isTelling(part);
  const parts = (["queued", "orbiting", "serving"] as const).map((track) =>
    pilots.map((pilot) => pilot[track]),
  );
  return [judge(whole, false), ...parts.filter(isHidden).map((part) => judge(part, true))];
}

/** Finds the warm-up from pilot runs, one on each setup, whose length doubles until they have settled. */
export function findWarmUp(
  setups: Setup[],
  seed: number,
  arrivals: number,
  floor: number,
  onPause: () => void,
): WarmUp {
  const longest = Math.max(2 ** 21, arrivals / 2);
  let pilots = setups.map((setup, replication) => {
    const engine = startEngine(setup, { seed, replication, pilot: true }, sharedMachine(replication));
    return new Pilot(engine, 8 * longest);
  });
  // A longer run gets longer pilots, which meet rarer events.
  const shortest = Math.max(Math.min(arrivals / 10, 25_000), Math.min(floor, longest / 2));
  let step = Math.max(8, Math.ceil(shortest / OBSERVATIONS));
  let observations = observe(pilots, step, onPause);
  while (observations === OBSERVATIONS) {
    const verdicts = verdictsOf(pilots);
    const isLast = 2 * step * OBSERVATIONS > longest;
    if (verdicts[0].isSure && verdicts.every(({ isOver, isSure }) => isOver && (isSure || isLast))) {
      return {
        cut: Math.max(floor, step * Math.max(...verdicts.map(({ cut }) => cut))),
        settled: true,
        correlation: step * Math.max(...verdicts.map(({ correlation }) => correlation)),
        ...curveOf(pilots, step, observations),
      };
    }
    if (isLast) break;
    const last = pilots.map(({ present }) => present[OBSERVATIONS - 1]);
    const agree = last[0] > 1000 && Math.max(...last) - Math.min(...last) <= 2 * QUIET * last[0];
    if (agree && !verdicts[0].isOver) pilots = pilots.slice(0, 1);
    for (const pilot of pilots) pilot.thin();
    step *= 2;
    observations = observe(pilots, step, onPause);
  }
  const length = step * observations;
  return {
    cut: Math.max(floor, Math.min(arrivals, Math.floor(length / 2))),
    settled: false,
    correlation: Math.max(1, length),
    ...curveOf(pilots, step, observations),
  };
}
