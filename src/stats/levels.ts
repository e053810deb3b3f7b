// Chooses the levels for splitting, by pilots that each reach a little higher than the last.
import { drive, startEngine } from "../engine/drive.js";
import type { Engine } from "../engine/engine.js";
import { LevelKind } from "../engine/layout.js";
import { type Machine, sharedMachine } from "../engine/machine.js";
import { RARE_EVENTS, type RareMetric } from "../engine/rare-events.js";
import type { Setup } from "../engine/setup.js";
import { type Levels, Splitter } from "../engine/splitter.js";
import type { Model } from "../model/schema.js";

const PILOT_ARRIVALS = 3000;
/** For each arrival. */
const MOST_PILOT_EVENTS = 1000;
const MOST_PILOTS = 60;
/** A pilot that gets no higher is followed by a longer one, so many times. */
const MOST_STALLS = 4;
/** A pilot looks at this many levels above those that it starts from, one by one. */
const LOOKOUT = 10_000;
/** A level's probability is known well enough once so many runs have climbed into it, and the event's likewise. */
const ENOUGH_ENTRIES = 40;
const ENOUGH_HITS = 300;
/** A run splits wherever the probability has fallen by this factor. */
const LEAST_FACTOR = 2;
const RAREST = 1e-40;

/** Where only a full orbit loses customers, everyone present leads towards it. Otherwise a full station or a late attempt does. */
export function levelKindOf({ orbit, timeout }: Model, metric: RareMetric): LevelKind {
  const keepsAll =
    orbit?.join === 1 &&
    orbit.persist === 1 &&
    orbit.maxRetrials === undefined &&
    orbit.patience === undefined &&
    orbit.budget === undefined;
  if (metric === "lossProbability" && keepsAll) return LevelKind.system;
  return metric !== "blockingProbability" && timeout !== undefined ? LevelKind.lateness : LevelKind.station;
}

type Steps = Pick<Levels, "starts" | "factors">;

/** The level that the run is below about half of the time. Region 0 ends there, so that every run keeps coming back to it. */
function usualLevel(engine: Engine, machine: Machine, arrivals: number, onPause: () => void): number {
  const seen = Array.from({ length: 100 }, () => {
    drive(engine, engine.arrived + Math.ceil(arrivals / 100), Infinity, onPause);
    return machine.exports.level();
  });
  return seen.sort((a, b) => a - b)[50];
}

/** Steps up to the region `top` of a pilot, such that every new region gets about the same work. */
function stepsOf({ work }: Splitter, starts: number[], top: number): Steps {
  const atLeast = Float64Array.from(work);
  for (let region = work.length - 2; region >= 0; region--) atLeast[region] += atLeast[region + 1];
  const steps: Steps = { starts: [], factors: [] };
  for (let region = 1, last = 0; region <= top; region++) {
    const factor = atLeast[last] / atLeast[region];
    if (!(factor >= LEAST_FACTOR && factor < Infinity)) continue;
    steps.starts.push(starts[region - 1]);
    steps.factors.push(factor);
    last = region;
  }
  return steps;
}

/** The region up to which nearly all of the rare events happen. Splitting above it would be wasted. */
function topOf({ found }: Splitter, total: number): number {
  let region = 0;
  for (let below = found[0]; below < 0.95 * total; below += found[region]) region++;
  return region;
}

export function findLevels(
  setup: Setup,
  kind: LevelKind,
  metric: RareMetric,
  seed: number,
  warmup: number,
  onPause: () => void,
): Levels {
  const event = RARE_EVENTS[metric];
  const machine = sharedMachine();
  const engine = startEngine(setup, { seed, replication: 0, pilot: true }, machine);
  const length = Math.max(PILOT_ARRIVALS, warmup);
  drive(engine, warmup, Infinity, onPause);
  const first = Math.max(1, usualLevel(engine, machine, length, onPause));
  let steps: Steps = { starts: [], factors: [] };
  for (let pilot = 0, stalls = 0, known = 0; pilot < MOST_PILOTS && stalls < MOST_STALLS; pilot++) {
    const starts = Array.from({ length: known + LOOKOUT }, (_, i) => first + i);
    const factors = starts.map(() => 1);
    for (const [i, start] of steps.starts.entries()) factors[start - first] = steps.factors[i];
    const arrivals = length * 2 ** stalls;
    const splitter = new Splitter(
      engine,
      machine,
      setup,
      { kind, event, starts, factors },
      MOST_PILOT_EVENTS * arrivals,
      onPause,
    );
    splitter.advance(engine.arrived + arrivals);
    const total = splitter.finish();
    const reached = splitter.entries.findLastIndex((entries) => entries >= ENOUGH_ENTRIES);
    if (splitter.hits >= ENOUGH_HITS)
      return { kind, event, ...stepsOf(splitter, starts, Math.min(reached, topOf(splitter, total))) };
    stalls = reached > known ? 0 : stalls + 1;
    if (reached < known) continue;
    [known, steps] = [reached, stepsOf(splitter, starts, reached)];
    if (steps.factors.reduce((a, b) => a * b, 1) > 1 / RAREST) break;
  }
  return { kind, event, ...steps };
}
