import { startEngine } from "../../engine/drive.js";
import type { Engine } from "../../engine/engine.js";
import { sharedMachine } from "../../engine/machine.js";
import type { Setup } from "../../engine/setup.js";
import { Sum, TALLY_LENGTH } from "../../engine/tally.js";
import { METRIC_RATIOS } from "../metric-ratios.js";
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
const PER_CURVE_POINT = 5;
const SELDOM = 0.1;

/** A pilot with so many stale requests is in a storm without end, and would only fill the memory. */
const MOST_STALE = 250_000;

const TRACKS = ["present", "queued", "orbiting", "serving", "area", "time"] as const;
type Pilot = { engine: Engine } & Record<(typeof TRACKS)[number], number[]>;

const tally = new Float64Array(TALLY_LENGTH);

function look(pilot: Pilot): void {
  const { present, queued, orbiting } = pilot.engine;
  pilot.present.push(present);
  pilot.queued.push(queued);
  pilot.orbiting.push(orbiting);
  pilot.serving.push(present - queued - orbiting);
  if (pilot.present.length % PER_CURVE_POINT > 0) return;
  pilot.engine.readTally(tally);
  pilot.area.push(METRIC_RATIOS.systemSize[0](tally));
  pilot.time.push(tally[Sum.time]);
}

/** Brings the pilots up to OBSERVATIONS each, in step. Returns false if their work passes `budget` first. */
function observe(pilots: Pilot[], step: number, budget: number, onPause: () => void): boolean {
  while (pilots[0].present.length < OBSERVATIONS) {
    const target = (pilots[0].present.length + 1) * step;
    for (const { engine } of pilots) {
      for (let reached = false; !reached; onPause()) {
        reached = engine.advance(target, Infinity);
        if (engine.work > budget || engine.stale > MOST_STALE) return false;
      }
    }
    pilots.forEach(look);
  }
  return true;
}

function curveOf(pilots: Pilot[], step: number): Pick<WarmUp, "step" | "curve"> {
  const gained = (track: "area" | "time", i: number): number =>
    pilots.reduce((sum, pilot) => sum + pilot[track][i] - (pilot[track][i - 1] ?? 0), 0);
  // Within one large batch no time passes.
  const curve = pilots[0].time.map((_, i) =>
    gained("time", i) > 0 ? gained("area", i) / gained("time", i) : pilots[0].present[i * PER_CURVE_POINT],
  );
  return { step: step * PER_CURVE_POINT, curve };
}

/** A count that is seldom above zero, or never above one, says nothing about a transient. */
function isTelling(part: Series): boolean {
  let [nonZero, most] = [0, 0];
  for (const own of part) {
    for (const count of own) {
      nonZero += Math.sign(count);
      most = Math.max(most, count);
    }
  }
  return most > 1 && nonZero >= SELDOM * part.length * OBSERVATIONS;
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
  let pilots = setups.map((setup, replication): Pilot => {
    const engine = startEngine(setup, { seed, replication, pilot: true }, sharedMachine(replication));
    return { engine, present: [], queued: [], orbiting: [], serving: [], area: [], time: [] };
  });
  const longest = Math.max(2 ** 21, arrivals / 2);
  const budget = 8 * longest;
  // A longer run gets longer pilots, which meet rarer events.
  const shortest = Math.max(Math.min(arrivals / 10, 25_000), Math.min(floor, longest / 2));
  let step = Math.max(8, Math.ceil(shortest / OBSERVATIONS));
  for (; observe(pilots, step, budget, onPause); step *= 2) {
    const verdicts = verdictsOf(pilots);
    const isLast = 2 * step * OBSERVATIONS > longest;
    if (verdicts[0].isSure && verdicts.every(({ isOver, isSure }) => isOver && (isSure || isLast))) {
      return {
        cut: Math.max(floor, step * Math.max(...verdicts.map(({ cut }) => cut))),
        settled: true,
        correlation: step * Math.max(...verdicts.map(({ correlation }) => correlation)),
        ...curveOf(pilots, step),
      };
    }
    if (isLast) break;
    const last = pilots.map(({ present }) => present[OBSERVATIONS - 1]);
    const agree = last[0] > 1000 && Math.max(...last) - Math.min(...last) <= 2 * QUIET * last[0];
    if (agree && !verdicts[0].isOver) pilots = pilots.slice(0, 1);
    for (const pilot of pilots)
      for (const track of TRACKS) pilot[track] = pilot[track].filter((_, i) => i % 2 === 1);
  }
  const length = step * pilots[0].present.length;
  return {
    cut: Math.max(floor, Math.min(arrivals, Math.floor(length / 2))),
    settled: false,
    correlation: Math.max(1, length),
    ...curveOf(pilots, step),
  };
}
