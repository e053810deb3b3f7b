import { moment } from "../../laws/law.js";
import { type Essentials, serviceMoment, serviceTransform } from "../essentials.js";
import { times } from "../taylor.js";

/** The rates at which a very long queue or orbit gains and loses customers. It is stable if it loses faster. */
export interface Balance {
  inflow: number;
  outflow: number;
}

/** One turn on a server, which a breakdown or a collision may cut short. */
export interface Turn {
  /** Mean time in service. */
  busy: number;
  /** Mean time of the repair or vacation that it causes. */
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
  // A long queue or orbit leaves the system never empty, so only the vacations that may follow any service count.
  const { vacation } = system;
  const away = vacation?.always ? vacation.probability * moment(vacation.time, 1) : 0;
  if (rate === 0) return { busy: serviceMoment(system, 1), down: away, completed: 1 };
  const interrupted = serviceTransform(system)(rate);
  const busy = interrupted / rate;
  return {
    busy,
    down: repairShare(busy * failureRate, system.breakdowns) + times(1 - interrupted, away),
    completed: 1 - interrupted,
  };
}
