// Whether a finite population can end up in the system for good. Nobody arrives then, so a run would never end.
import { lawOf } from "../laws/distribution.js";
import { boundsOf, type Law, transformOf } from "../laws/law.js";
import { CLASSICAL_KEYS, usesOnly } from "./keys.js";
import { possibilitiesOf } from "./possibilities.js";
import type { Model } from "./schema.js";

type Orbit = NonNullable<Model["orbit"]>;

/** A chance per service that no run meets before it counts as stuck. */
const NEVER = 1e-13;

/** Whether no service outlasts a Poisson stream of interruptions. */
const alwaysHit = (service: Law, rate: number): boolean => rate > 0 && 1 - transformOf(service)(rate) < NEVER;

function alwaysCollides(service: Law, orbit: Orbit, others: number): boolean {
  if (others === 0 || orbit.policy === "seek") return false;
  const retrial = lawOf(orbit.retrial);
  const stretch = orbit.backoff && orbit.backoff.factor > 1 ? orbit.backoff.limit : 1;
  if (retrial.kind !== "exponential") return boundsOf(retrial)[1] * stretch < boundsOf(service)[0];
  return alwaysHit(service, (retrial.rate * (orbit.policy === "each" ? others : 1)) / stretch);
}

/** Why nobody leaves served while all of the sources' customers are present. */
function whyUnserved(model: Model, orbit: Orbit, sources: number): string | undefined {
  const { buffer, breakdowns } = model;
  if (model.feedback === 1) return "feedback is 1";
  // The buffer leads to a server without an attempt, but is entered only while no server is idle.
  if (model.networkBlocking === 1 && (buffer === 0 || !breakdowns?.idleRate)) return "networkBlocking is 1";
  if (model.startFailure?.probability === 1 && buffer === 0) return "startFailure.probability is 1";
  const service = lawOf(model.service);
  if (alwaysHit(service, breakdowns?.busyRate ?? 0)) return "breakdowns.busyRate interrupts every service";
  if (model.collisions && alwaysCollides(service, orbit, sources - 1))
    return "every service ends in a collision";
  return undefined;
}

function mayGiveUp(model: Model, orbit: Orbit): boolean {
  const { blocking, queueing } = possibilitiesOf(model);
  const failsWhenIdle = model.networkBlocking > 0 || Boolean(model.startFailure?.probability);
  const retrialsFail = orbit.policy === "seek" ? failsWhenIdle : blocking;
  if (retrialsFail && (orbit.persist < 1 || orbit.maxRetrials !== undefined)) return true;
  const queues = queueing && (model.networkBlocking < 1 || Boolean(model.breakdowns?.idleRate));
  if (queues && model.patience !== undefined && orbit.join < 1) return true;
  if (orbit.patience === undefined) return false;
  const longestStay = retrialsFail || orbit.policy !== "each" ? Infinity : boundsOf(lawOf(orbit.retrial))[1];
  return boundsOf(lawOf(orbit.patience))[0] < longestStay;
}

/** Why nobody can leave once every source's customer is in the system; undefined if somebody may. */
export function whyTrapped(model: Model): string | undefined {
  const { orbit, arrivals } = model;
  if (!arrivals.sources || !orbit || !usesOnly(model, CLASSICAL_KEYS)) return undefined;
  if ((orbit.capacity ?? Infinity) < arrivals.sources) return undefined;
  const cause = whyUnserved(model, orbit, arrivals.sources);
  return cause && !mayGiveUp(model, orbit) ? cause : undefined;
}
