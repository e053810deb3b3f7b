// A run that starts empty lacks the customers who would have come before it. While those would still be in service,
// in the orbit or waiting for a repair, it is biased, however steady it looks. The model's own laws say for how long.

import { lawOf } from "../../laws/distribution.js";
import { type Law, moment, nodeCount, nodesOf } from "../../laws/law.js";
import { phaseTimes } from "../../laws/phases/markov-arrivals.js";
import type { Nodes } from "../../laws/quadrature.js";
import { arrivalsOf, meanFactor } from "../../model/arrivals.js";
import { possibilitiesOf } from "../../model/possibilities.js";
import type { Model } from "../../model/schema.js";
import { timesOf } from "../../model/times.js";

/** A time that the system remembers, as `scale` times a law. */
export interface Memory {
  path: string;
  law: Law;
  scale: number;
}

/** A lattice with more values than this is taken as an exponential. */
const MOST_NODES = 100_000;

/** The phase of the arrivals starts as in a steady state, but without the backlog that its past would have left. */
function phaseMemory(model: Model): Memory[] {
  const { markov } = arrivalsOf(model);
  if (!markov) return [];
  const path = model.arrivals.bursts ? "arrivals.bursts" : "arrivals.markov";
  return [
    { path, law: { kind: "exponential", rate: meanFactor(model) / phaseTimes(markov).memory }, scale: 1 },
  ];
}

export function memoriesOf(model: Model): Memory[] {
  const { orbit, arrivals, networkBlocking } = model;
  const possible = possibilitiesOf(model);
  const laws = new Map(timesOf(model).map(([path, time]) => [path, lawOf(time)]));
  const meanOf = (path: string): number => (laws.has(path) ? moment(laws.get(path) as Law, 1) : Infinity);
  // A stay is a string of delays, unless patience ends it sooner.
  const delays = 1 / (1 - Math.min(networkBlocking * (orbit?.persist ?? 1), 0.999));
  const stay =
    meanOf("orbit.patience") < delays * meanOf("orbit.retrial") ? "orbit.patience" : "orbit.retrial";
  const remembered: Record<string, unknown> = {
    service: true,
    "secondService.time": model.secondService?.probability,
    "priority.service": true,
    "startFailure.repair": model.startFailure?.probability,
    "breakdowns.repair": possible.downtime !== false,
    "vacation.time": model.vacation?.probability,
    // All sources start their first pause together.
    "arrivals.interval": arrivals.sources && laws.get("arrivals.interval")?.kind !== "exponential",
    [stay]: possible.orbiting !== false,
  };
  return [...laws]
    .filter(([path]) => remembered[path] && meanOf(path) > 0 && meanOf(path) < Infinity)
    .map(([path, law]) => ({ path, law, scale: path === "orbit.retrial" ? delays : 1 }))
    .concat(phaseMemory(model));
}

const known = new WeakMap<Law, Nodes>();

function nodesFor(law: Law): Nodes {
  const isVast = nodeCount(law) > MOST_NODES && !("values" in law);
  const nodes = known.get(law) ?? nodesOf(isVast ? { kind: "exponential", rate: 1 / moment(law, 1) } : law);
  known.set(law, nodes);
  return nodes;
}

/**
 * The share of its steady population that a memory still lacks, E[(X − t)⁺] / E[X], on average over a stretch of
 * time from `start`. If it is surely below `negligible`, it is given as 0.
 */
export function lacking({ law, scale }: Memory, start: number, length: number, negligible: number): number {
  const [from, span, mean] = [start / scale, length / scale, moment(law, 1)];
  // (x − t)⁺² is at most x², and at most x⁴ / 16t².
  if (Math.min(moment(law, 2), moment(law, 4) / (16 * from * from)) < 2 * negligible * span * mean) return 0;
  const { values, weights } = nodesFor(law);
  let sum = 0;
  for (let i = 0; i < values.length; i++) {
    const beyond = values[i] - from;
    if (beyond > 0) sum += weights[i] * (beyond < span ? (beyond * beyond) / (2 * span) : beyond - span / 2);
  }
  return sum / mean;
}

/** The time after which a stretch of this length lacks less than `tolerance`, to within a fifth. */
export function forgottenAfter(memory: Memory, length: number, tolerance: number): number {
  const isEnough = (start: number): boolean => lacking(memory, start, length, tolerance) <= tolerance;
  if (isEnough(0)) return 0;
  let time = memory.scale * moment(memory.law, 1);
  while (!isEnough(time)) time *= 2;
  return [0.6, 0.7, 0.85].map((share) => share * time).find(isEnough) ?? time;
}
