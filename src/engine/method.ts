import { lawOf } from "../laws/distribution.js";
import { atomsOf } from "../laws/law.js";
import { arrivalsOf, PHASED_KEYS } from "../model/arrivals.js";
import { ARRIVAL_SPIKE, CLASSICAL_KEYS, SERVER_SCHEDULE, usesOnly } from "../model/keys.js";
import type { Model } from "../model/schema.js";

export type OrbitChoice = "auto" | "heap" | "linear";

/** How a model is simulated. Every method gives the same process; they differ in the work they do. */
export type Method = "heap" | "linear" | "memoryless" | "skip-ahead" | "lindley";

const COUNTED_KEYS = [
  "feedback",
  "orbit.retrial",
  "orbit.join",
  "orbit.persist",
  "orbit.maxRetrials",
  "orbit.capacity",
];
/** With one server and an unlimited buffer nobody reaches the orbit, so its keys change nothing. */
const LINDLEY_KEYS = ["orbit.retrial", "orbit.join", "orbit.persist", "orbit.maxRetrials", "orbit.capacity"];
/**
 * Under these keys a retrial that finds no room changes nothing but its own customer's limits, and only an event of
 * another kind makes room. A budget is shared, and a decorrelated delay is no plain draw.
 */
const BOUNCING_KEYS = [
  ...CLASSICAL_KEYS,
  ...PHASED_KEYS,
  ...SERVER_SCHEDULE,
  ARRIVAL_SPIKE,
  "serviceProfile",
  "discipline",
  "timeout",
  "orbit.limits",
  "vacation",
];
const MEMORYLESS_KEYS = BOUNCING_KEYS;
const SKIP_AHEAD_KEYS = BOUNCING_KEYS;

/** Whether customers come one by one, whatever drives them, and the model has no other keys than these. */
const singlyUsesOnly = (model: Model, keys: string[]): boolean =>
  !arrivalsOf(model).batch && usesOnly(model, [...keys, ...PHASED_KEYS]);

/** Whether counts of customers are all that a model's rules depend on. */
export const usesOnlyCounts = (model: Model): boolean => singlyUsesOnly(model, COUNTED_KEYS);

/** One server and an unlimited FIFO queue, where nothing else can happen and no two events tie. */
function isPlainQueue(model: Model): boolean {
  const continuous = [arrivalsOf(model).interval, lawOf(model.service)].some(
    (law) => atomsOf(law).length === 0,
  );
  return (
    model.servers === 1 && model.buffer === "unlimited" && singlyUsesOnly(model, LINDLEY_KEYS) && continuous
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
  if (alike && lawOf(orbit.retrial).kind === "exponential" && usesOnly(model, MEMORYLESS_KEYS))
    return "memoryless";
  // A source whose customer gives up may call again before the horizon, and the run may end on that call.
  const givesUp = orbit.maxRetrials !== undefined || orbit.persist < 1;
  if (model.arrivals.sources && givesUp) return "heap";
  return usesOnly(model, SKIP_AHEAD_KEYS) ? "skip-ahead" : "heap";
}
