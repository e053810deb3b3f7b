import { atomsOf, type Law } from "../laws/law.js";
import { CLASSICAL_KEYS } from "../model/keys.js";
import type { Essentials } from "./essentials.js";

const general = (law?: Law): boolean => law !== undefined && law.kind !== "exponential";

/** What sets a model apart from one exponential server with Poisson arrivals and exponential retrials, by key. */
const FEATURES = {
  "arrivals.interval": (s) => general(s.interval) && !s.markov,
  "arrivals.markov": (s) => s.keys.includes("arrivals.markov") && s.markov,
  "arrivals.bursts": (s) => s.keys.includes("arrivals.bursts") && s.markov,
  "arrivals.scale": () => false,
  "arrivals.batch": (s) => s.batch,
  "arrivals.sources": (s) => s.sources,
  "arrivals.profile": (s) => s.profile,
  service: (s) => general(s.service),
  secondService: (s) => s.secondService,
  servers: (s) => s.servers > 1,
  buffer: (s) => s.buffer > 0,
  patience: (s) => s.patience,
  "orbit.retrial": (s) => general(s.orbit?.retrial),
  "orbit.policy": (s) => s.orbit && s.orbit.policy !== "each",
  "orbit.join": (s) => s.orbit && s.orbit.join < 1,
  "orbit.persist": (s) => s.orbit && s.orbit.persist < 1,
  "orbit.maxRetrials": (s) => s.orbit?.maxRetrials,
  "orbit.backoff": (s) => s.orbit?.backoff,
  "orbit.patience": (s) => s.orbit?.patience,
  "orbit.capacity": (s) => s.orbit && s.orbit.capacity < Infinity,
  "orbit.limits": (s) => s.orbit?.perCustomer,
  vacation: (s) => s.vacation,
  feedback: (s) => s.feedback > 0,
  networkBlocking: (s) => s.networkBlocking > 0,
  startFailure: (s) => s.startFailure,
  collisions: (s) => s.collisions,
  breakdowns: (s) => s.breakdowns,
  priority: (s) => s.priority,
} satisfies Record<string, (system: Essentials) => unknown>;

export type Feature = keyof typeof FEATURES;

const KEYS = Object.keys(FEATURES) as Feature[];

/** The model's features that are not in `allowed`, and its unknown keys. A formula applies only when there is none. */
export function featuresBeyond(system: Essentials, allowed: readonly Feature[]): string[] {
  return [
    ...KEYS.filter((key) => !allowed.includes(key) && FEATURES[key](system)),
    ...system.keys.filter((key) => !Object.hasOwn(FEATURES, key)),
  ];
}

/** General times, several servers, a buffer, and the classical keys. */
export const CLASSICAL_FEATURES: readonly Feature[] = [
  "arrivals.interval",
  "service",
  "servers",
  "buffer",
  ...CLASSICAL_KEYS,
];

/** The keys whose law is there and fails `test`. */
export function failing(laws: Record<string, Law | undefined>, test: (law: Law) => boolean): string[] {
  return Object.entries(laws).flatMap(([key, law]) => (law && !test(law) ? [key] : []));
}

export const isExponential = (law: Law): boolean => !general(law);

function isWhole(law: Law, least: number): boolean {
  const atoms = law.kind === "discreteUniform" ? [law.min] : atomsOf(law);
  return atoms.length > 0 && atoms.every((value) => Number.isInteger(value) && value >= least);
}

/** The keys that keep a model from being the slotted one of Atencia, Fortes and Sánchez. */
export function slottedMisfits(system: Essentials): string[] {
  const { interval, service, orbit, startFailure, ties } = system;
  return [
    ...(interval.kind === "geometric" ? [] : ["arrivals.interval"]),
    ...(orbit?.policy === "seek" ? [] : ["orbit.policy"]),
    ...(ties === "completions-first" ? [] : ["ties"]),
    ...failing({ service, "startFailure.repair": startFailure?.repair }, (law) => isWhole(law, 1)),
    ...failing({ "orbit.retrial": orbit?.retrial }, (law) => isWhole(law, 0)),
    ...featuresBeyond(system, [
      "arrivals.interval",
      "service",
      "orbit.retrial",
      "orbit.policy",
      "feedback",
      "startFailure",
    ]),
  ];
}
