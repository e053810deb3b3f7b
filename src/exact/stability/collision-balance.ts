import { densityAtZero } from "../../laws/law.js";
import { arrivalRate, type Essentials, type Orbit } from "../essentials.js";
import { type Balance, repairShare } from "./balance.js";

/**
 * A long orbit of independent timers cuts every service short almost at once, so that the server flickers
 * between idle and busy and only services of nearly no length end.
 */
export function collisionBalance(system: Essentials, orbit: Orbit): Balance | undefined {
  const { breakdowns, secondService, startFailure } = system;
  if (system.vacation?.always) return undefined;
  const density = densityAtZero(system.service);
  const instantSecond = secondService && densityAtZero(secondService.time) === Infinity;
  if (density > 0 && instantSecond) return undefined;
  if (density === Infinity && (startFailure || secondService?.probability === 1)) return undefined;
  const admitted = orbit.join * arrivalRate(system);
  // The stream of attempts breaks the server as soon as it is repaired.
  if (startFailure) return admitted > 0 ? { inflow: admitted, outflow: 0 } : undefined;

  const reached = 1 - system.networkBlocking;
  const busy = reached / (1 + reached);
  const failureRate = breakdowns ? busy * breakdowns.busyRate + (1 - busy) * breakdowns.idleRate : 0;
  const up = 1 / (1 + repairShare(failureRate, breakdowns));
  const leaving = up * busy * (1 - (secondService?.probability ?? 0)) * (1 - system.feedback);
  return {
    // An attempt succeeds as often as one collides, which is the busy share of the time that the server is up.
    inflow: admitted + (1 - orbit.join) * arrivalRate(system) * up * busy,
    outflow: leaving > 0 ? leaving * density : 0,
  };
}
