import { availableParallelism } from "node:os";
import { coordinate } from "../src/coordinator/coordinate.js";
import { Pool } from "../src/coordinator/pool.js";
import { type Estimate, type ModelInput, type Point, solve } from "../src/index.js";
import { type GridOptions, loadStudy } from "../src/model/study.js";
import { type SimulationOptions, settingsOf } from "../src/results/settings.js";

export const pool = new Pool(Number(process.env.WORKERS ?? availableParallelism()));

export interface Trial {
  /** The last point of the sweep. */
  point: Point;
  /** What the workers spent on it, pilots included. */
  seconds: number;
}

export interface Experiment {
  model: ModelInput;
  options?: SimulationOptions;
  grid?: GridOptions;
}

/** Runs an experiment with each of `count` seeds after `seedsFrom`. */
export async function trials(
  { model, options, grid = {} }: Experiment,
  count: number,
  seedsFrom = 0,
): Promise<Trial[]> {
  const study = await loadStudy(model, grid, true);
  const done: Trial[] = [];
  let next = 0;
  const lane = async (): Promise<void> => {
    for (let trial = next++; trial < count; trial = next++) {
      const settings = {
        ...settingsOf({ ...options, seed: seedsFrom + trial + 1 }),
        baseline: study.baseline,
      };
      const { points, timing } = await coordinate(study, settings, pool);
      done[trial] = {
        point: points[points.length - 1],
        seconds: timing ? timing.busyFraction * timing.seconds * timing.workers : 0,
      };
    }
  };
  await Promise.all(Array.from({ length: 2 * pool.threads }, lane));
  return done;
}

export async function exactValues(model: ModelInput): Promise<Record<string, number>> {
  const { metrics } = (await solve(model)).points[0];
  return Object.fromEntries(
    Object.entries(metrics).flatMap(([metric, value]) => (value ? [[metric, value.exact]] : [])),
  );
}

/** An open side of an interval holds anything; no interval at all holds nothing. */
export function covers(estimate: Estimate | null | undefined, truth: number): boolean {
  const { low = null, high = null } = estimate ?? {};
  return (low !== null || high !== null) && (low ?? -Infinity) <= truth && truth <= (high ?? Infinity);
}

export const shareOf = <Item>(items: Item[], test: (item: Item) => unknown): number =>
  items.filter(test).length / items.length;

export const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Whether a measured share is within two standard errors of reaching `least`. */
export const reaches = (share: number, least: number, count: number): boolean =>
  share >= least - 2 * Math.sqrt((least * (1 - least)) / count);
