import type { Essentials } from "../essentials.js";
import { type Feature, failing, featuresBeyond, isExponential } from "../features.js";
import { phaseCount, serverTimes } from "./phases.js";

const SUPPORTED: Feature[] = [
  "arrivals.interval",
  "arrivals.batch",
  "arrivals.sources",
  "service",
  "secondService",
  "servers",
  "buffer",
  "patience",
  "orbit.retrial",
  "orbit.policy",
  "orbit.join",
  "orbit.persist",
  "orbit.maxRetrials",
  "orbit.patience",
  "orbit.capacity",
  "feedback",
  "networkBlocking",
  "startFailure",
  "collisions",
  "breakdowns",
  "arrivals.markov",
  "arrivals.bursts",
  "orbit.limits",
  "vacation",
];

/** The keys that keep a model from being a Markov chain of our kind. */
export function misfits(system: Essentials): string[] {
  const { orbit } = system;
  const times = {
    "arrivals.interval": system.sources ? system.interval : undefined,
    patience: system.patience,
    "orbit.retrial": orbit?.retrial,
    "orbit.patience": orbit?.patience,
  };
  const phased = { "arrivals.interval": system.interval, ...serverTimes(system) };
  return [
    ...failing(times, isExponential),
    ...failing(phased, (law) => phaseCount(law) < Infinity),
    ...featuresBeyond(system, SUPPORTED),
    ...(orbit?.maxRetrials && orbit.policy !== "each" ? ["orbit.maxRetrials"] : []),
  ];
}
