import { moment } from "../../laws/law.js";
import { type Essentials, serviceMoment, serviceTransform } from "../essentials.js";

/** The rates at which a very long queue or orbit gains and loses customers. It is stable if it loses faster. */
export interface Balance {
  inflow: number;
  outflow: number;
}

/** One turn on a server, which a breakdown or a collision may cut short. */
export interface Turn {
  /** Mean time in service. */
  busy: number;
  /** Mean time of the repair that it causes. */
  down: number;
  /** The chance that the service is completed. */
  completed: number;
}

/** Mean time under repair that failures at this rate cause, per unit of time exposed to them. */
export function repairShare(rate: number, failure: Essentials["breakdowns" | "startFailure"]): number {
  return failure && rate > 0 ? rate * moment(failure.repair, 1) : 0;
}

export function turnOf(system: Essentials, collisionRate = 0): Turn {
  const failureRate = system.breakdowns?.busyRate ?? 0;
  const rate = failureRate + collisionRate;
  if (rate === 0) return { busy: serviceMoment(system, 1), down: 0, completed: 1 };
  const interrupted = serviceTransform(system)(rate);
  const busy = interrupted / rate;
  return { busy, down: repairShare(busy * failureRate, system.breakdowns), completed: 1 - interrupted };
}
