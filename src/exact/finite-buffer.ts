import { sumOf } from "../base/sums.js";
import { grouped } from "../base/words.js";
import { poissonDuringService } from "./arrival-counts.js";
import { type Budget, TooLarge } from "./budget.js";
import type { Count } from "./count.js";
import { crossings, MOST_LEVELS } from "./crossings.js";
import { arrivalRate, type Essentials, serviceMoment } from "./essentials.js";
import { featuresBeyond } from "./features.js";
import type { Method, Solution } from "./method.js";
import { type Series, varianceOf } from "./series.js";

/** The rates of arrivals that find 0, 1, …, `places` customers, up to a factor, and of those that find no room. */
function arrivalsBySize(during: Count, places: number, budget: Budget): Series {
  // Twice the length that is needed, so that the excess over each level is summed and seldom subtracted.
  const length = 2 * places + 64;
  const tails = during.tails(length, budget);
  const { arrivals, retrials } = crossings({ fresh: tails, retried: tails }, () => 0, places + 1, budget);
  // Departures that leave n behind are as frequent as arrivals that find n.
  const sizes = new Float64Array(places + 2);
  sizes[0] = arrivals[0];
  sizes.set(retrials.subarray(0, places), 1);

  // A service that starts with n waiting turns away the arrivals in excess of `places` − n.
  let excess = tails.length < length ? 0 : Math.max(0, during.mean - sumOf(tails));
  for (let room = Math.max(places, tails.length - 1); room >= 0; room--) {
    excess += tails[room] ?? 0;
    const waiting = places - room;
    if (waiting === 0) sizes[places + 1] += arrivals[0] * excess;
    if (waiting >= 0 && waiting < places) sizes[places + 1] += retrials[waiting] * excess;
  }
  const sum = sumOf(sizes);
  return sizes.map((rate) => rate / sum);
}

/** A huge buffer is solved as a smaller one that is still never full. */
function systemSizes(during: Count, buffer: number, budget: Budget): Series {
  for (let places = 4096; places <= MOST_LEVELS; places *= 4) {
    budget.spend(100 * Math.min(places, buffer));
    const sizes = arrivalsBySize(during, Math.min(places, buffer), budget);
    if (places >= buffer) return sizes;
    if (sizes[places + 1] * places ** 2 < 1e-10) return sizes.fill(0, places + 1);
  }
  throw new TooLarge(`over ${grouped(MOST_LEVELS)} places in use`, ["buffer"]);
}

function solve(system: Essentials, budget: Budget): Solution {
  const lambda = arrivalRate(system);
  const service = serviceMoment(system, 1);
  if (service === Infinity) throw new TooLarge("an infinite mean", ["service"]);
  const sizes = systemSizes(poissonDuringService(system, lambda, budget), system.buffer, budget);
  const lost = lambda * sizes[sizes.length - 1];
  const completions = lambda * sumOf(sizes.subarray(0, -1));
  const queue = sizes.reduce((sum, p, n) => sum + p * Math.max(0, n - 1), 0);
  const queued = lambda * sumOf(sizes.subarray(1, -1));
  return {
    method: "M/G/1 finite-buffer formulas",
    flows: {
      idle: sizes[0],
      busy: completions * service,
      down: 0,
      queue,
      orbit: 0,
      empty: sizes[0],
      arrivals: lambda,
      blocked: lost,
      retrials: 0,
      stays: 0,
      completions,
      lost,
      atOnce: lambda * sizes[0],
      delayed: queued + lost,
      abandoned: 0,
      answered: { rate: queued, wait: queue },
    },
    variances: { orbitSize: 0, systemSize: varianceOf(sizes) },
    beyond: sizes.length < system.buffer + 2 ? sizes.length * sizes[sizes.length - 2] : 0,
    distributions() {
      const systemSize = Array.from(sizes);
      const none = systemSize.map(() => 0);
      return {
        orbitSize: [1],
        systemSize,
        joint: { idle: none.with(0, sizes[0]), busy: systemSize.with(0, 0), down: none },
      };
    },
  };
}

/** One server, any service time, a finite buffer and no orbit. */
export const finiteBuffer: Method = {
  misfits: (system) => featuresBeyond(system, ["service", "secondService", "buffer"]),
  solve,
};
