import type { Distribution } from "../laws/distribution.js";
import { lawOf } from "../laws/distribution.js";
import type { Law } from "../laws/law.js";
import type { Model } from "../model/schema.js";
import type { Fill, Source } from "../random/source.js";
import type { Streams } from "../random/streams.js";
import { Purpose } from "./layout.js";
import { ProfileClock } from "./profile-clock.js";

const UNIT: Law = { kind: "uniform", min: 0, max: 1 };

const life = (rate?: number): Distribution | undefined => (rate ? { dist: "exponential", rate } : undefined);

function underProfile(step: number, factors: number[]): (steady: Fill) => Fill {
  return (steady) => {
    const clock = new ProfileClock(step, factors);
    return (gaps) => {
      steady(gaps);
      for (let i = 0; i < gaps.length; i++) gaps[i] = clock.stretch(gaps[i]);
    };
  };
}

/** By purpose: the source of each random quantity that a model has, with times in ticks, and the odds of each choice. */
export function sourcesOf(
  model: Model,
  streams: Streams,
  ticks: number,
): { sources: Source[]; odds: Float64Array } {
  const sources = new Array<Source>(Purpose.count);
  const odds = new Float64Array(Purpose.count);
  const quantity = (purpose: Purpose, distribution: Distribution | undefined, scale = ticks): void => {
    if (distribution !== undefined) sources[purpose] = streams.source(purpose, lawOf(distribution), scale);
  };
  const choice = (purpose: Purpose, probability = 0): void => {
    odds[purpose] = probability;
    if (probability > 0) sources[purpose] = streams.source(purpose, UNIT);
  };
  const { arrivals, orbit, secondService, startFailure, breakdowns, priority } = model;

  const profile = arrivals.profile && underProfile(arrivals.profile.step * ticks, arrivals.profile.factors);
  sources[Purpose.interval] = streams.source(Purpose.interval, lawOf(arrivals.interval), ticks, profile);
  sources[Purpose.pick] = streams.source(Purpose.pick, UNIT);
  quantity(Purpose.batch, arrivals.batch, 1);
  quantity(Purpose.maxRetrials, orbit?.maxRetrials, 1);
  quantity(Purpose.service, model.service);
  quantity(Purpose.secondService, secondService?.time);
  quantity(Purpose.patience, model.patience);
  quantity(Purpose.retrial, orbit?.retrial);
  quantity(Purpose.orbitPatience, orbit?.patience);
  quantity(Purpose.startRepair, startFailure?.repair);
  quantity(Purpose.idleLife, life(breakdowns?.idleRate));
  quantity(Purpose.busyLife, life(breakdowns?.busyRate));
  quantity(Purpose.repair, breakdowns?.repair);
  quantity(Purpose.priorityInterval, priority?.interval);
  quantity(Purpose.priorityService, priority?.service);
  choice(Purpose.needsSecond, secondService?.probability);
  choice(Purpose.joins, orbit?.join);
  choice(Purpose.persists, orbit?.persist);
  choice(Purpose.feedsBack, model.feedback);
  choice(Purpose.networkBlocks, model.networkBlocking);
  choice(Purpose.startFails, startFailure?.probability);
  return { sources, odds };
}
