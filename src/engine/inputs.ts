import { type Distribution, lawOf } from "../laws/distribution.js";
import type { Law } from "../laws/law.js";
import { hasBatches } from "../laws/phases/markov-arrivals.js";
import { arrivalsOf } from "../model/arrivals.js";
import { bucketOf, isLongTimeout, timeoutOf } from "../model/clients.js";
import type { Model } from "../model/schema.js";
import { Purpose } from "./layout.js";

/** A random quantity of a model: a time or a count with its law, or a toss with its odds. */
export type Input =
  | { purpose: Purpose; path: string; law: Law; isTime: boolean }
  | { purpose: Purpose; path: string; odds: number };

const life = (rate?: number): Distribution | undefined => (rate ? { dist: "exponential", rate } : undefined);

/** Every random quantity of a model whose draws are independent. The others come from an ArrivalFeed or a replay. */
export function inputsOf(model: Model): Input[] {
  const inputs: Input[] = [];
  const time = (purpose: Purpose, path: string, distribution?: Distribution, isTime = true): void => {
    if (distribution !== undefined) inputs.push({ purpose, path, law: lawOf(distribution), isTime });
  };
  const count = (purpose: Purpose, path: string, distribution?: Distribution): void =>
    time(purpose, path, distribution, false);
  const toss = (purpose: Purpose, path: string, odds = 0): void => {
    if (odds > 0) inputs.push({ purpose, path, odds });
  };
  const { orbit, secondService, startFailure, breakdowns, priority } = model;

  const { interval, batch, markov } = arrivalsOf(model);
  if (!markov && !model.arrivals.times)
    inputs.push({ purpose: Purpose.interval, path: "arrivals.interval", law: interval, isTime: true });
  if (batch && !(markov && hasBatches(markov)))
    inputs.push({ purpose: Purpose.batch, path: "arrivals.batch", law: batch, isTime: false });
  count(Purpose.maxRetrials, "orbit.maxRetrials", orbit?.maxRetrials);
  time(Purpose.service, "service", model.service);
  time(Purpose.secondService, "secondService.time", secondService?.time);
  time(Purpose.patience, "patience", model.patience);
  time(Purpose.retrial, "orbit.retrial", orbit?.retrial);
  time(Purpose.orbitPatience, "orbit.patience", orbit?.patience);
  time(Purpose.startRepair, "startFailure.repair", startFailure?.repair);
  time(Purpose.idleLife, "breakdowns.idleRate", life(breakdowns?.idleRate));
  time(Purpose.busyLife, "breakdowns.busyRate", life(breakdowns?.busyRate));
  time(Purpose.repair, "breakdowns.repair", breakdowns?.repair);
  time(Purpose.priorityInterval, "priority.interval", priority?.interval);
  time(Purpose.priorityService, "priority.service", priority?.service);
  toss(Purpose.needsSecond, "secondService.probability", secondService?.probability);
  toss(Purpose.joins, "orbit.join", orbit?.join);
  toss(Purpose.persists, "orbit.persist", orbit?.persist);
  toss(Purpose.feedsBack, "feedback", model.feedback);
  toss(Purpose.networkBlocks, "networkBlocking", model.networkBlocking);
  toss(Purpose.startFails, "startFailure.probability", startFailure?.probability);
  time(Purpose.timeout, isLongTimeout(model.timeout) ? "timeout.after" : "timeout", timeoutOf(model)?.after);
  const clients = bucketOf(model)?.clients ?? 1;
  if (clients > 1)
    count(Purpose.client, "orbit.budget.clients", { dist: "discreteUniform", min: 0, max: clients - 1 });
  if (orbit?.backoff?.kind === "decorrelated")
    count(Purpose.jitter, "orbit.backoff", { dist: "uniform", min: 0, max: 1 });
  time(Purpose.vacation, "vacation.time", model.vacation?.time);
  toss(Purpose.takesVacation, "vacation.probability", model.vacation?.probability);
  return inputs;
}
