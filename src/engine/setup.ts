import { LIMITS } from "../base/limits.js";
import { lawOf } from "../laws/distribution.js";
import { atomsOf, moment } from "../laws/law.js";
import { arrivalsOf, meanInterval } from "../model/arrivals.js";
import { lastingFactors, mostServers, serverCounts } from "../model/over-time.js";
import type { Model } from "../model/schema.js";
import { timesOf } from "../model/times.js";
import type { Source } from "../random/source.js";
import type { Generator, StreamKey } from "../random/stream.js";
import { Streams } from "../random/streams.js";
import { ArrivalFeed, fedProcess } from "./arrival-feed.js";
import type { DrawSums } from "./draw-sums.js";
import { type Input, inputsOf } from "./inputs.js";
import { Chance, LevelKind, Param, Purpose, TimerKind, UNBOUNDED } from "./layout.js";
import { type Method, usesOnlyCounts } from "./method.js";
import { replayedTimes, replayFill } from "./replay.js";
import { ruleParams, timetableTimes } from "./rule-params.js";
import { lengthBiased, sourceOf, UNIT } from "./sources.js";
import { inTicks, ticksPerUnit } from "./time-scale.js";
import { hasTail, sumsFor, type Watch } from "./watch.js";

/** Leaves the timers room below 2^53, up to which whole numbers are exact. */
const MOST_EXACT = 2 ** 51;

function timerKind(model: Model, method: Method): TimerKind {
  const { arrivals, orbit } = model;
  if (method === "linear") return TimerKind.sortedArray;
  if (!orbit) return TimerKind.heap;
  const retrial = lawOf(orbit.retrial);
  // Who wins a tie must not depend on the shape of a heap.
  if (atomsOf(retrial).length > 0) return TimerKind.rankedHeap;
  // Buckets are sized by the mean delay, and pay only where a delay spans many arrivals.
  const span = (moment(retrial, 1) * (arrivals.sources ?? 1)) / meanInterval(model);
  return method === "skip-ahead" && !orbit.backoff && span > 100 && span < Infinity
    ? TimerKind.stagedHeap
    : TimerKind.heap;
}

function paramsOf(model: Model, method: Method, ticks: number): Float64Array {
  const { arrivals, orbit, breakdowns } = model;
  const times = timesOf(model).filter(([path]) => method !== "memoryless" || path !== "orbit.retrial");
  const means = [meanInterval(model), ...times.map(([, time]) => moment(lawOf(time), 1))].filter(
    (mean) => mean > 0,
  );
  const params = new Float64Array(Param.count);
  const set = (param: Param, value: number | boolean): void => {
    params[param] = Number(value);
  };
  set(Param.servers, mostServers(model));
  set(Param.bufferPlaces, model.buffer === "unlimited" ? UNBOUNDED : Math.min(model.buffer, UNBOUNDED));
  set(Param.orbitPlaces, orbit ? Math.min(orbit.capacity ?? UNBOUNDED, UNBOUNDED) : 0);
  set(Param.sources, arrivals.sources ?? 0);
  set(Param.batches, arrivalsOf(model).batch !== undefined);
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
  set(Param.memorylessPauses, arrivalsOf(model).interval.kind === "exponential");
  set(Param.skipsAhead, method === "skip-ahead");
  set(Param.timers, timerKind(model, method));
  set(Param.backoffFactor, orbit?.backoff?.factor ?? 1);
  set(Param.backoffLimit, orbit?.backoff?.limit ?? 1);
  set(Param.meanDelay, ticks * moment(lawOf(orbit?.retrial ?? 1), 1));
  set(Param.ticks, ticks);
  // So that the clock always resolves the shortest mean time to 32 bits, and whole ticks exactly.
  set(Param.clockLimit, Math.min(2 ** 20 * ticks * Math.min(...means), ticks > 1 ? MOST_EXACT : Infinity));
  set(Param.mostCustomers, LIMITS.customers);
  for (const [param, value] of ruleParams(model, ticks)) set(param, value);
  return params;
}

function suitsCountingLoop(model: Model, method: Method, clockLimit: number, ticks: number): boolean {
  const { orbit } = model;
  // Who wins a tie matters once customers differ in the retrials they have left.
  const tiesMatter = orbit?.maxRetrials !== undefined && atomsOf(lawOf(orbit.retrial)).length > 0;
  // That loop resets the clock only every few thousand arrivals.
  const interval = ticks * meanInterval(model);
  const clockHolds = 64 * interval < clockLimit && (ticks === 1 || 2 ** 14 * interval < MOST_EXACT);
  return (
    usesOnlyCounts(model) &&
    (method === "memoryless" || (orbit?.persist ?? 1) === 1) &&
    !tiesMatter &&
    clockHolds
  );
}

export interface SetupOptions {
  watch?: Watch;
  /** Customers in service at time zero, and those in the orbit. With time-outs these fill the station first. */
  busy?: number;
  orbiting?: number;
  /** Given for a run that splits. */
  levels?: LevelKind;
  /** The wait that the service levels allow. */
  answerWithin?: number;
}

/** A model in the form that the engine reads. Replications run on it one at a time. */
export class Setup {
  readonly streams: Streams;
  readonly ticks: number;
  /** In ticks; 1 where there is none. */
  readonly meanService: number;
  readonly params: Float64Array;
  readonly countable: boolean;
  /** Whether customers need their full records, whatever is recorded of them. */
  readonly isDetailed: boolean;
  /** In the order of List. */
  readonly lists: number[][];
  /** By purpose: the source of its draws, the sums that are kept of them, and the odds of a toss. */
  readonly sources = new Array<Source>(Purpose.count);
  readonly sums = new Array<DrawSums | undefined>(Purpose.count);
  readonly odds = new Float64Array(Purpose.count);
  readonly chances = new Int32Array(Purpose.count);
  /** All sums, and those of inputs whose tail a run might miss. */
  readonly watched: DrawSums[] = [];
  readonly tails: DrawSums[] = [];
  readonly hasControls: boolean;
  /** Present where the arrivals have a state of their own. */
  readonly feed?: ArrivalFeed;
  /** False during the warm-up. */
  isSumming = false;

  constructor(
    model: Model,
    readonly method: Method,
    generator: Generator,
    { watch = "none", busy = 0, orbiting = 0, levels = LevelKind.none, answerWithin }: SetupOptions = {},
  ) {
    this.streams = new Streams(generator);
    this.ticks = ticksPerUnit([
      ...timesOf(model).map(([, time]) => lawOf(time)),
      ...timetableTimes(model),
      ...replayedTimes(model.arrivals.times),
    ]);
    const service = this.ticks * moment(lawOf(model.service), 1);
    this.meanService = service > 0 && service < Infinity ? service : 1;
    this.params = paramsOf(model, method, this.ticks);
    this.params[Param.initiallyBusy] = busy;
    this.params[Param.initiallyOrbiting] = orbiting;
    this.params[Param.levels] = levels;
    this.params[Param.answerWithin] =
      answerWithin === undefined ? -Infinity : inTicks(answerWithin, this.ticks);
    this.isDetailed = this.params[Param.detailed] === 1;
    this.lists = [lastingFactors(model.serviceProfile), serverCounts(model)];
    this.countable =
      orbiting === 0 &&
      levels === LevelKind.none &&
      suitsCountingLoop(model, method, this.params[Param.clockLimit], this.ticks);

    for (const input of inputsOf(model)) this.connect(input, model, watch);
    const { times } = model.arrivals;
    if (times)
      this.sources[Purpose.interval] = this.streams.sourceFrom(Purpose.interval, false, () =>
        replayFill(times, this.ticks),
      );
    this.feed = this.connectFeed(model, levels !== LevelKind.none, watch === "all");
    for (const purpose of [Purpose.pick, Purpose.copies, Purpose.stagger, Purpose.unseenRetrials])
      this.sources[purpose] = this.streams.source(purpose, UNIT);
    if (busy > 0) {
      const law = lengthBiased(lawOf(model.service));
      this.connect({ purpose: Purpose.priorService, path: "service", law, isTime: true }, model, "none");
    }
    this.hasControls = watch === "all" && this.watched.some(({ deviation }) => deviation > 0);
  }

  private connect(input: Input, model: Model, watch: Watch): void {
    const sums = sumsFor(input, watch, this.ticks);
    this.sums[input.purpose] = sums;
    if (sums) this.watched.push(sums);
    if (sums && hasTail(input)) this.tails.push(sums);
    this.sources[input.purpose] = sourceOf(input, model, this.streams, this.ticks, sums);
    if (!("odds" in input && input.odds > 0)) return;
    this.odds[input.purpose] = input.odds;
    this.chances[input.purpose] = input.odds === 1 ? Chance.always : Chance.sometimes;
  }

  private connectFeed(model: Model, splits: boolean, watched: boolean): ArrivalFeed | undefined {
    const process = fedProcess(model, splits);
    if (!process) return undefined;
    const feed = new ArrivalFeed(process, model, this.streams, this.ticks, { splits, watched });
    this.sources[Purpose.interval] = feed.gaps;
    if (feed.sizes) this.sources[Purpose.batch] = feed.sizes;
    this.sums[Purpose.interval] = feed.sums;
    if (feed.sums) this.watched.unshift(feed.sums);
    return feed;
  }

  /** From here on, draws are added to their sums. */
  startSumming(): void {
    for (const sums of this.watched) sums.clear();
    this.isSumming = this.watched.length > 0;
  }

  /** Moves to the start of a replication's random numbers. */
  restart(key: StreamKey): void {
    this.streams.restart(key);
    this.isSumming = false;
  }
}
