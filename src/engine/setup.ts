import { LIMITS } from "../base/limits.js";
import { lawOf } from "../laws/distribution.js";
import { atomsOf, moment } from "../laws/law.js";
import type { Model } from "../model/schema.js";
import { timesOf } from "../model/times.js";
import type { Source } from "../random/source.js";
import type { Generator } from "../random/stream.js";
import { Streams } from "../random/streams.js";
import { Param, TimerKind } from "./layout.js";
import { type Method, usesOnlyCounts } from "./method.js";
import { sourcesOf } from "./sources.js";
import { ticksPerUnit } from "./time-scale.js";

/** Stands for no limit: it is past the limit on memory. */
const UNBOUNDED = 2 ** 30;

function timerKind({ arrivals, orbit }: Model, method: Method): TimerKind {
  if (method === "linear") return TimerKind.sortedArray;
  if (!orbit) return TimerKind.heap;
  const retrial = lawOf(orbit.retrial);
  // Who wins a tie must not depend on the shape of a heap.
  if (atomsOf(retrial).length > 0) return TimerKind.rankedHeap;
  // Buckets are sized by the mean delay, and pay only where a delay spans many arrivals.
  const span = (moment(retrial, 1) * (arrivals.sources ?? 1)) / moment(lawOf(arrivals.interval), 1);
  return method === "skip-ahead" && !orbit.backoff && span > 100 && span < Infinity
    ? TimerKind.stagedHeap
    : TimerKind.heap;
}

function paramsOf(model: Model, method: Method, ticks: number): Float64Array {
  const { arrivals, orbit, breakdowns } = model;
  const times = timesOf(model).filter(([path]) => method !== "memoryless" || path !== "orbit.retrial");
  const means = times.map(([, time]) => moment(lawOf(time), 1)).filter((mean) => mean > 0);
  const params = new Float64Array(Param.count);
  const set = (param: Param, value: number | boolean): void => {
    params[param] = Number(value);
  };
  set(Param.servers, model.servers);
  set(Param.bufferPlaces, model.buffer === "unlimited" ? UNBOUNDED : Math.min(model.buffer, UNBOUNDED));
  set(Param.orbitPlaces, orbit ? Math.min(orbit.capacity ?? UNBOUNDED, UNBOUNDED) : 0);
  set(Param.sources, arrivals.sources ?? 0);
  set(Param.batches, arrivals.batch !== undefined);
  set(Param.collisions, model.collisions);
  set(Param.arrivalsFirst, model.ties === "arrivals-first");
  set(Param.hasPriority, model.priority !== undefined);
  set(Param.hasPatience, model.patience !== undefined);
  set(Param.hasOrbitPatience, orbit?.patience !== undefined);
  set(Param.limitsRetrials, orbit?.maxRetrials !== undefined);
  set(Param.failsWhenIdle, Boolean(breakdowns?.idleRate));
  set(Param.failsWhenBusy, Boolean(breakdowns?.busyRate));
  set(Param.onlyHeadRetries, (orbit?.policy ?? "each") !== "each");
  set(Param.onlyWhileIdle, orbit?.policy === "seek");
  set(Param.memoryless, method === "memoryless");
  set(Param.skipsAhead, method === "skip-ahead");
  set(Param.timers, timerKind(model, method));
  set(Param.backoffFactor, orbit?.backoff?.factor ?? 1);
  set(Param.backoffLimit, orbit?.backoff?.limit ?? 1);
  set(Param.meanDelay, ticks * moment(lawOf(orbit?.retrial ?? 1), 1));
  set(Param.ticks, ticks);
  // So that the clock always resolves the shortest mean time to 32 bits.
  set(Param.clockLimit, 2 ** 20 * ticks * Math.min(...means));
  set(Param.mostCustomers, LIMITS.customers);
  return params;
}

function suitsCountingLoop(model: Model, method: Method, clockLimit: number): boolean {
  const { orbit } = model;
  // Who wins a tie matters once customers differ in the retrials they have left.
  const tiesMatter = orbit?.maxRetrials !== undefined && atomsOf(lawOf(orbit.retrial)).length > 0;
  // That loop resets the clock only every few thousand arrivals.
  const clockHolds = 64 * moment(lawOf(model.arrivals.interval), 1) < clockLimit;
  return (
    usesOnlyCounts(model) &&
    (method === "memoryless" || (orbit?.persist ?? 1) === 1) &&
    !tiesMatter &&
    clockHolds
  );
}

/** A model in the form that the engine reads. Replications run on it one at a time. */
export class Setup {
  readonly streams: Streams;
  readonly ticks: number;
  readonly params: Float64Array;
  readonly countable: boolean;
  readonly sources: Source[];
  readonly odds: Float64Array;

  constructor(
    model: Model,
    readonly method: Method,
    generator: Generator,
  ) {
    this.streams = new Streams(generator);
    this.ticks = ticksPerUnit(timesOf(model).map(([, time]) => lawOf(time)));
    this.params = paramsOf(model, method, this.ticks);
    this.countable = suitsCountingLoop(model, method, this.params[Param.clockLimit] / this.ticks);
    ({ sources: this.sources, odds: this.odds } = sourcesOf(model, this.streams, this.ticks));
  }
}
