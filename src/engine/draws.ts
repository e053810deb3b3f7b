import type { Distribution } from "../model/distribution.js";
import { type Law, lawOf } from "../model/law.js";
import type { Model } from "../model/schema.js";
import { Coin } from "../random/coin.js";
import type { Sampler } from "../random/sampler.js";
import type { Streams } from "../random/streams.js";

const UNIT: Law = { kind: "uniform", min: 0, max: 1 };
const NEVER: Law = { kind: "constant", value: Infinity };

/** Every random quantity of a model, each on its own stream. Times are in ticks. */
export class Draws {
  readonly interval: Sampler;
  readonly batch: Sampler;
  readonly service: Sampler;
  readonly needsSecond: Coin;
  readonly secondService: Sampler;
  readonly patience: Sampler;
  readonly retrial: Sampler;
  readonly joins: Coin;
  readonly persists: Coin;
  readonly maxRetrials: Sampler;
  readonly orbitPatience: Sampler;
  readonly feedsBack: Coin;
  readonly networkBlocks: Coin;
  readonly startFails: Coin;
  readonly startRepair: Sampler;
  readonly idleLife: Sampler;
  readonly busyLife: Sampler;
  readonly repair: Sampler;
  readonly priorityInterval: Sampler;
  readonly priorityService: Sampler;
  /** Picks the customer who retries from a memoryless orbit. */
  readonly pick: Sampler;

  constructor(model: Model, streams: Streams, ticks: number) {
    // The order below numbers the streams: a new quantity goes last, or every seed draws different numbers.
    let purpose = 0;
    const draw = (d: Distribution | undefined, scale: number): Sampler =>
      streams.sampler(purpose++, d === undefined ? NEVER : lawOf(d), scale);
    const time = (d?: Distribution): Sampler => draw(d, ticks);
    const life = (rate?: number): Sampler => time(rate ? { dist: "exponential", rate } : undefined);
    const coin = (probability = 0): Coin => new Coin(probability, streams.sampler(purpose++, UNIT));
    const { arrivals, orbit, secondService, startFailure, breakdowns, priority } = model;

    this.interval = time(arrivals.interval);
    this.batch = draw(arrivals.batch ?? 1, 1);
    this.service = time(model.service);
    this.needsSecond = coin(secondService?.probability);
    this.secondService = time(secondService?.time);
    this.patience = time(model.patience);
    this.retrial = time(orbit?.retrial);
    this.joins = coin(orbit?.join);
    this.persists = coin(orbit?.persist);
    this.maxRetrials = draw(orbit?.maxRetrials, 1);
    this.orbitPatience = time(orbit?.patience);
    this.feedsBack = coin(model.feedback);
    this.networkBlocks = coin(model.networkBlocking);
    this.startFails = coin(startFailure?.probability);
    this.startRepair = time(startFailure?.repair);
    this.idleLife = life(breakdowns?.idleRate);
    this.busyLife = life(breakdowns?.busyRate);
    this.repair = time(breakdowns?.repair);
    this.priorityInterval = time(priority?.interval);
    this.priorityService = time(priority?.service);
    this.pick = streams.sampler(purpose++, UNIT);
  }
}
