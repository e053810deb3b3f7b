import { atomsOf, lawOf } from "../model/law.js";
import type { Model } from "../model/schema.js";

export type OrbitChoice = "auto" | "heap" | "linear";

/** How a model is simulated. Every method gives the same process; they differ in the work they do. */
export type Method = "heap" | "linear" | "memoryless" | "skip-ahead" | "lindley";

/** One server and an unlimited FIFO queue, where nothing else can happen and no two events tie. */
function isPlainQueue(model: Model): boolean {
  const { interval, batch, sources, profile } = model.arrivals;
  const features = [
    batch,
    sources,
    profile,
    model.secondService,
    model.patience,
    model.startFailure,
    model.breakdowns,
    model.priority,
  ];
  return (
    model.servers === 1 &&
    model.buffer === "unlimited" &&
    model.feedback === 0 &&
    model.networkBlocking === 0 &&
    features.every((feature) => feature === undefined) &&
    [interval, model.service].some((time) => atomsOf(lawOf(time)).length === 0)
  );
}

/** `totalsOnly` says that nothing looks at single customers, single events or fixed times. */
export function methodOf(model: Model, choice: OrbitChoice, totalsOnly: boolean): Method {
  if (choice !== "auto") return choice;
  if (totalsOnly && isPlainQueue(model)) return "lindley";
  const { orbit } = model;
  // Under `seek` no retrial ever meets a busy server.
  if (!orbit || orbit.policy === "seek") return "heap";
  const alike =
    orbit.maxRetrials === undefined &&
    (!orbit.backoff || Math.min(orbit.backoff.factor, orbit.backoff.limit) === 1);
  if (alike && lawOf(orbit.retrial).kind === "exponential") return "memoryless";
  // A source whose customer gives up may call again before the horizon, and the run may end on that call.
  const givesUp = orbit.maxRetrials !== undefined || orbit.persist < 1;
  return model.arrivals.sources && givesUp ? "heap" : "skip-ahead";
}
