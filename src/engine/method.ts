import { lawOf } from "../laws/distribution.js";
import { atomsOf } from "../laws/law.js";
import type { Model } from "../model/schema.js";

export type OrbitChoice = "auto" | "heap" | "linear";

/** How a model is simulated. Every method gives the same process; they differ in the work they do. */
export type Method = "heap" | "linear" | "memoryless" | "skip-ahead" | "lindley";

/** Whether a model has only servers, a buffer, feedback, and an orbit of separate timers without back-off or patience. */
export function usesOnlyCounts({ arrivals, orbit, ...model }: Model): boolean {
  const features = [
    arrivals.batch,
    arrivals.sources,
    arrivals.profile,
    orbit?.backoff,
    orbit?.patience,
    model.secondService,
    model.patience,
    model.startFailure,
    model.breakdowns,
    model.priority,
  ];
  return (
    features.every((feature) => feature === undefined) &&
    model.networkBlocking === 0 &&
    !model.collisions &&
    (orbit?.policy ?? "each") === "each"
  );
}

/** One server and an unlimited FIFO queue, where nothing else can happen and no two events tie. */
function isPlainQueue(model: Model): boolean {
  const continuous = [model.arrivals.interval, model.service].some(
    (time) => atomsOf(lawOf(time)).length === 0,
  );
  return (
    model.servers === 1 &&
    model.buffer === "unlimited" &&
    model.feedback === 0 &&
    usesOnlyCounts(model) &&
    continuous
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
