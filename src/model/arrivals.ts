// The one place that says what a model's arrival process is, however it was written.

import { lawOf } from "../laws/distribution.js";
import { type Law, moment } from "../laws/law.js";
import {
  gapLaw,
  hasBatches,
  isPoisson,
  type MarkovArrivals,
  markovArrivals,
  sizeLaw,
} from "../laws/phases/markov-arrivals.js";
import { burstMatrices } from "../laws/phases/written-arrivals.js";
import { extremes } from "../laws/weights.js";
import { lastingFactors } from "./over-time.js";
import type { Model } from "./schema.js";
import type { Replay } from "./schema-tables.js";

/** The keys of `arrivals` that say when customers come. A model has exactly one. */
export const PROCESSES = ["interval", "markov", "bursts", "times"] as const;

/** The keys of arrivals that a phase drives. They never depend on who is present. */
export const PHASED_KEYS = ["arrivals.markov", "arrivals.bursts", "arrivals.scale"] as const;

export interface Arrivals {
  /** The law of one gap, before any profile; with sources, of a pause. Of a replay, only the mean holds. */
  interval: Law;
  /** The law of the customers who come at one instant, if the model has batches. */
  batch?: Law;
  /** Present if gaps and batches depend on each other. Without it they are independent draws of their laws. */
  markov?: MarkovArrivals;
}

const spans = new WeakMap<number[], number>();

/** From the first of a replay's times to its last. */
function spanOf({ values }: Replay): number {
  if (!spans.has(values))
    spans.set(
      values,
      extremes(values).reduce((first, last) => last - first),
    );
  return spans.get(values) ?? 0;
}

/** When the last arrival of a replay comes. */
export const replayEnd = ({ arrivals: { times } }: Pick<Model, "arrivals">): number =>
  times ? (times.start ?? 0) + spanOf(times) : 0;

function processOf({ interval, batch, markov, bursts, times, scale = 1 }: Model["arrivals"]): Arrivals {
  const own = batch === undefined ? undefined : lawOf(batch);
  if (times)
    return {
      interval: lawOf({ dist: "exponential", mean: spanOf(times) / (times.values.length - 1) || 1 }),
      batch: own,
    };
  const matrices = bursts ? burstMatrices(bursts) : markov;
  if (!matrices) return { interval: lawOf(interval ?? Number.NaN), batch: own };
  const process = markovArrivals(
    matrices.map((matrix) => matrix.map((row) => row.map((rate) => rate * scale))),
  );
  return {
    interval: gapLaw(process),
    batch: hasBatches(process) ? sizeLaw(process) : own,
    markov: isPoisson(process) ? undefined : process,
  };
}

const known = new WeakMap<Model["arrivals"], Arrivals>();

export function arrivalsOf({ arrivals }: Pick<Model, "arrivals">): Arrivals {
  const found = known.get(arrivals) ?? processOf(arrivals);
  known.set(arrivals, found);
  return found;
}

/** The mean gap, before any profile; with sources, the mean pause. */
export const meanInterval = (model: Pick<Model, "arrivals">): number => moment(arrivalsOf(model).interval, 1);

export function meanFactor({ arrivals: { profile } }: Pick<Model, "arrivals">): number {
  const factors = lastingFactors(profile);
  return factors.reduce((a, b) => a + b) / factors.length;
}

/** Customers per unit time in the long run; with sources, at most. */
export function customerRate(model: Pick<Model, "arrivals">): number {
  const { batch } = arrivalsOf(model);
  return (
    ((model.arrivals.sources ?? 1) * meanFactor(model) * (batch ? moment(batch, 1) : 1)) / meanInterval(model)
  );
}
