import { atomsOf, lawOf } from "../model/law.js";
import { moment } from "../model/moments.js";
import { timesOf } from "../model/parse-model.js";
import type { Model } from "../model/schema.js";
import type { Generator } from "../random/stream.js";
import { Streams } from "../random/streams.js";
import { Draws } from "./draws.js";
import type { Method } from "./method.js";
import { ticksPerUnit } from "./time-scale.js";

const UNBOUNDED = 2 ** 29;

/** A model in the form that the hot loop reads: fixed fields, times in ticks. Replications run on it one at a time. */
export class Setup {
  readonly streams: Streams;
  readonly draws: Draws;
  readonly ticks: number;
  readonly servers: number;
  readonly arrivalsFirst: boolean;
  // Limits are small integers, which V8 compares fastest; UNBOUNDED is past the memory limit.
  readonly bufferPlaces: number;
  /** Servers and buffer together. */
  readonly places: number;
  readonly orbitPlaces: number;
  readonly collisions: boolean;
  readonly limitsRetrials: boolean;
  readonly failsWhenBusy: boolean;
  readonly failsWhenIdle: boolean;
  readonly backoffFactor: number;
  readonly backoffLimit: number;
  /** Mean retrials per tick of one customer. */
  readonly retrialRate: number;
  /** Mean ticks between arrivals; with sources, when all of them pause. */
  readonly meanGap: number;
  /** Whether two retrials can fall on the same instant. */
  readonly retrialsTie: boolean;
  /** Past this time the clock is reset, so that it resolves the shortest mean time to 32 bits. */
  readonly clockLimit: number;

  constructor(
    readonly model: Model,
    readonly method: Method,
    generator: Generator,
  ) {
    const { orbit, breakdowns } = model;
    const times = timesOf(model).map(([path, distribution]) => ({ path, law: lawOf(distribution) }));
    this.ticks = ticksPerUnit(times.map(({ law }) => law));
    this.streams = new Streams(generator);
    this.draws = new Draws(model, this.streams, this.ticks);
    this.bufferPlaces = model.buffer === "unlimited" ? UNBOUNDED : Math.min(model.buffer, UNBOUNDED) | 0;
    this.servers = model.servers | 0;
    this.places = this.servers + this.bufferPlaces;
    this.arrivalsFirst = model.ties === "arrivals-first";
    this.orbitPlaces = orbit ? Math.min(orbit.capacity ?? UNBOUNDED, UNBOUNDED) | 0 : 0;
    this.collisions = model.collisions;
    this.limitsRetrials = orbit?.maxRetrials !== undefined;
    this.failsWhenBusy = Boolean(breakdowns?.busyRate);
    this.failsWhenIdle = Boolean(breakdowns?.idleRate);
    this.backoffFactor = orbit?.backoff?.factor ?? 1;
    this.backoffLimit = orbit?.backoff?.limit ?? 1;
    const retrial = lawOf(orbit?.retrial ?? 1);
    this.retrialRate = 1 / (moment(retrial, 1) * this.ticks);
    this.meanGap = (moment(lawOf(model.arrivals.interval), 1) * this.ticks) / (model.arrivals.sources ?? 1);
    this.retrialsTie = orbit !== undefined && atomsOf(retrial).length > 0;
    const means = times
      .filter(({ path }) => method !== "memoryless" || path !== "orbit.retrial")
      .map(({ law }) => moment(law, 1));
    this.clockLimit = 2 ** 20 * this.ticks * Math.min(...means.filter((mean) => mean > 0));
  }
}
