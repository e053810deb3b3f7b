// The end of a run up to a horizon.
import type { Histograms } from "./engine.js";
import type { EventLoop } from "./event-loop.js";
import { FATES, Sum } from "./tally.js";

/** What only a replication with a horizon has. */
export interface AtHorizon {
  unfinished: {
    /** The customers who still wait, and the stale requests in the buffer. */
    queued: number;
    orbiting: number;
    staleQueued: number;
    /** Attempts whose fate was still open when the run gave up going on. */
    undecided: number;
    /** The times so far of all customers who are present. */
    histograms: Histograms;
  };
  /** By window of arrival: the times of those who left, and the times so far of the others. */
  windowTimes?: { left: Histograms[]; unfinished: Histograms[] };
  /** The time that recovery took, if it was watched for and came. */
  recovery?: number;
}

/**
 * Notes who is there, and then runs on to learn the fates of their attempts. Those go into the tallies of the
 * windows in which the attempts were made, and into that of the whole. Nothing else sees the extra time.
 */
export function closeHorizon(
  engine: EventLoop,
  tally: number[],
  parts: number[][],
  onPause: () => void,
): AtHorizon {
  const { queued, orbiting, staleQueued, recovery } = engine;
  const left = engine.windowTimes?.take();
  const histograms = engine.takeUnfinished();
  const unfinished = engine.windowTimes?.take();
  const undecided = engine.runOn(onPause);
  for (const [window, part] of parts.entries()) engine.creditFates(window, part);
  for (let sum = Sum.answered; sum < Sum.answered + FATES; sum++)
    tally[sum] = parts.reduce((total, part) => total + part[sum], 0);
  return {
    unfinished: { queued: queued - staleQueued, orbiting, staleQueued, undecided, histograms },
    ...(left && unfinished && { windowTimes: { left, unfinished } }),
    ...(recovery !== null && { recovery }),
  };
}
