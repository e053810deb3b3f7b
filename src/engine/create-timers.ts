import type { Customers } from "./customers.js";
import { RankedHeap } from "./ranked-heap.js";
import type { Setup } from "./setup.js";
import { SortedArray } from "./sorted-array.js";
import { StagedHeap } from "./staged-heap.js";
import { TimeHeap } from "./time-heap.js";
import type { Timers } from "./timers.js";

/** The orbit's timers. With `customers`, the tags are customers and simultaneous retrials go oldest first. */
export function createTimers(setup: Setup, customers?: Customers): Timers {
  if (setup.method === "linear") return new SortedArray(customers);
  if (customers && setup.retrialsTie) return new RankedHeap(customers);
  // Buckets are sized by the mean delay, and pay only where a delay spans many arrivals.
  const meanDelay = 1 / setup.retrialRate;
  const staged =
    setup.method === "skip-ahead" &&
    setup.backoffLimit === 1 &&
    meanDelay > 100 * setup.meanGap &&
    meanDelay < Infinity;
  return staged ? new StagedHeap(meanDelay) : new TimeHeap();
}
