import type { Cycle, Period } from "./cycle.js";
import type { Essentials } from "./essentials.js";
import type { Variances } from "./method.js";
import {
  blend,
  generating,
  geometricSum,
  multiply,
  nested,
  ONE,
  ofTails,
  type Taylor,
  times,
  varianceFrom,
  Z,
} from "./taylor.js";

/** N(z), for N(1) = 1. Under `each` N' = overtaking · R; under the others N = N[0] + overtaking · z · R. */
function arrivalsAtIdle({ overtaking, each }: Cycle, ratio: Taylor): Taylor {
  const slope = overtaking * ratio[0];
  if (each) return [1, slope, (times(overtaking, ratio[1]) + slope ** 2) / 2];
  return blend([1 - slope, geometricSum(blend([overtaking, multiply(Z, ratio)]))]);
}

/** From the same generating functions as the distributions, but without their series, which a heavy tail cuts short. */
export function cycleVariances(system: Essentials, cycle: Cycle): Variances {
  const { orbit, networkBlocking } = system;
  const ratio = multiply(ofTails(cycle.fresh), geometricSum(ofTails(cycle.retried)));
  const arrivals = arrivalsAtIdle(cycle, ratio);
  const retrials = multiply(arrivals, ratio);
  const newcomers = multiply(arrivals, generating(cycle.companions));
  const during = ({ share, instants }: Period, fresh: Taylor, retried: Taylor): Taylor => {
    const stretches = nested(ofTails(instants), cycle.batch ? generating(cycle.batch) : Z);
    const starts = blend([1 - networkBlocking, fresh], [1, retried]);
    return blend([share / cycle.rate, multiply(starts, stretches)]);
  };
  const emptyShare = 1 - cycle.overtaking * ratio[0];
  const idle = blend(
    [cycle.idleWaiting, arrivals],
    [times(cycle.idleEmpty - cycle.idleWaiting, emptyShare), ONE],
  );
  const busy = during(cycle.service, newcomers, retrials);
  const down = during(cycle.repair, multiply(newcomers, [1, orbit?.join ?? 1, 0]), multiply(retrials, Z));
  const withBusy = (term: Taylor): number => varianceFrom(blend([1, idle], [1, term], [1, down]));
  return { orbitSize: orbit ? withBusy(busy) : 0, systemSize: withBusy(multiply(busy, Z)) };
}
