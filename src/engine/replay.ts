// Arrivals at listed instants. They use no random number, so they have no control either.
import type { Law } from "../laws/law.js";
import type { Replay } from "../model/schema-tables.js";
import type { Fill } from "../random/source.js";
import { constants, inTicks } from "./time-scale.js";

/** The listed times, for the choice of a tick. */
export const replayedTimes = (replay?: Replay): Law[] =>
  replay ? [{ kind: "empirical", values: replay.values }, ...constants([replay.start ?? 0])] : [];

const known = new WeakMap<number[], Float64Array>();

function inOrder(values: number[]): Float64Array {
  const sorted = known.get(values) ?? Float64Array.from(values).sort();
  known.set(values, sorted);
  return sorted;
}

/** The gaps from time zero on, in ticks. After the last arrival nobody comes. */
export function replayFill({ values, start = 0 }: Replay, ticks: number): Fill {
  const times = inOrder(values);
  // Each instant is put on the grid before it is subtracted, so that no rounding error parts a tie.
  const tick = (time: number): number => inTicks(time, ticks);
  let next = 0;
  return (gaps) => {
    for (let i = 0; i < gaps.length; i++, next++) {
      if (next >= times.length) gaps[i] = Infinity;
      else gaps[i] = next === 0 ? tick(start) : tick(times[next]) - tick(times[next - 1]);
    }
  };
}
