import type { Transform } from "../laws/law.js";
import { moment } from "../laws/law.js";
import { chargedTransform, poissonDuringService } from "./arrival-counts.js";
import { type Budget, ifAffordable } from "./budget.js";
import { arrivalRate, type Essentials, serviceMoment } from "./essentials.js";
import { failing, featuresBeyond, isExponential } from "./features.js";
import { integrate } from "./integrate.js";
import { type Method, plainQueueFlows, type Solution } from "./method.js";

/**
 * The root of x = s + rate · transform(x), at which a service's transform becomes that of the service with all
 * the priority work that follows it. The right side is concave, so secants from above close in on it.
 */
function delayedRate(s: number, rate: number, load: number, transform: Transform): number {
  const excess = (x: number): number => x - s - rate * transform(x);
  let x = s / (1 - load);
  let before = 2 * x;
  let excessBefore = excess(before);
  for (let step = 0; step < 100 && before - x > 1e-13 * x; step++) {
    const now = excess(x);
    if (!(now > 0 && now < excessBefore)) break;
    [before, excessBefore, x] = [x, now, x - (now * (before - x)) / (excessBefore - now)];
  }
  return x;
}

function solve(system: Essentials, budget: Budget): Solution {
  const { orbit, priority = system } = system;
  const [lambda, urgentRate] = [arrivalRate(system), 1 / moment(priority.interval, 1)];
  const [busy, urgentBusy] = [lambda * serviceMoment(system, 1), urgentRate * moment(priority.service, 1)];
  const load = busy + urgentBusy;
  const residual = (lambda * serviceMoment(system, 2) + urgentRate * moment(priority.service, 2)) / 2;
  const urgentWait = residual / (1 - urgentBusy);
  const delay = orbit ? moment(orbit.retrial, 1) : 0;
  const waiting = (lambda * (urgentWait + load * delay)) / (1 - load);

  const urgent = chargedTransform(priority.service, budget);
  const ordinary = poissonDuringService(system, 1, budget);
  // The derivative of the logarithm of the idle server's generating function, at z = 1 − u, over `delay`.
  const slope = (u: number): number => {
    const x = delayedRate(lambda * u, urgentRate, urgentBusy, urgent);
    const growth = (x * ordinary.tailAt(x)) / u;
    return ((urgentRate * urgent(x)) / u + lambda * growth) / (1 - growth);
  };
  const queueing = plainQueueFlows({
    idle: 1 - load,
    busy,
    down: 0,
    queue: waiting,
    empty: 1 - load,
    arrivals: lambda,
    atOnce: lambda * (1 - load),
    delayed: lambda * load,
  });
  const retrying = orbit && {
    queue: 0,
    orbit: waiting,
    empty: ifAffordable(() => (1 - load) * Math.exp(-delay * integrate(slope))),
    blocked: lambda * load,
    retrials: waiting / delay,
    stays: lambda * load,
    atOnce: lambda,
    // As many retrials start service as first attempts do not.
    delayed: waiting / delay,
    answered: { rate: 0, wait: 0 },
  };
  return {
    method: "M/G/1 priority formulas",
    flows: { ...queueing, ...retrying, priority: { rate: urgentRate, wait: urgentWait, busy: urgentBusy } },
  };
}

function misfits(system: Essentials): string[] {
  const waits = system.orbit ? system.buffer === 0 : system.buffer === Infinity;
  return [
    ...featuresBeyond(system, ["service", "secondService", "priority", "buffer"]),
    ...failing({ "priority.interval": system.priority?.interval }, isExponential),
    ...(waits ? [] : ["buffer"]),
  ];
}

/** The priority model of Beena's survey; with an unlimited buffer in place of the orbit, Cobham's. */
export const priorityClass: Method = { misfits, solve };
