import { moment } from "../laws/law.js";
import { poissonDuring, poissonDuringService } from "./arrival-counts.js";
import { type Budget, TooLarge } from "./budget.js";
import { mixture, sum } from "./count.js";
import { arrivalRate, type Essentials, serviceMoment, type Vacation } from "./essentials.js";
import { featuresBeyond } from "./features.js";
import { type Method, plainQueueFlows, type Solution } from "./method.js";
import { blend, generating, geometricSum, multiply, ONE, ofTails, varianceFrom } from "./taylor.js";

/**
 * A vacation that may follow any service counts as a part of it. These are the other vacations, and the waits at an
 * idle server, for each departure that leaves the system empty.
 * `met` is the chance that somebody comes during a vacation.
 */
function whileEmpty(
  { probability, always, repeat }: Vacation,
  met: number,
): { vacations: number; idle: number } {
  const unmet = probability * (1 - met);
  if (repeat) return { vacations: (always ? unmet : probability) / met, idle: 1 - probability };
  return { vacations: always ? 0 : probability, idle: 1 - probability + unmet };
}

function solve(system: Essentials, budget: Budget): Solution {
  const vacation = system.vacation as Vacation;
  const [lambda, length] = [arrivalRate(system), moment(vacation.time, 1)];
  if (length === Infinity) throw new TooLarge("an infinite mean", ["vacation"]);
  const [inService, inVacation] = [
    poissonDuringService(system, lambda, budget),
    poissonDuring(vacation.time, lambda, budget),
  ];
  const follows = vacation.always ? vacation.probability : 0;
  const inTurn = sum(inService, mixture([follows, inVacation]));
  const each = whileEmpty(vacation, inVacation.tailAt(1));
  // The share of departures that leave the system empty, which is also its share of time.
  const empty = (1 - inTurn.mean) / (each.vacations * inVacation.mean + each.idle);
  const idle = empty * each.idle;
  // Of those who come during a wait, who are as many as are waiting at any instant.
  const waiting = multiply(
    geometricSum(ofTails(inTurn)),
    blend([idle, ONE], [empty * each.vacations, ofTails(inVacation)]),
  );
  return {
    method: "M/G/1 vacation formulas",
    flows: plainQueueFlows({
      idle,
      busy: lambda * serviceMoment(system, 1),
      down: (follows + empty * each.vacations) * inVacation.mean,
      queue: waiting[1],
      empty,
      arrivals: lambda,
      atOnce: lambda * idle,
      delayed: lambda * (1 - idle),
    }),
    variances: { orbitSize: 0, systemSize: varianceFrom(multiply(waiting, generating(inService))) },
  };
}

/**
 * One server with any service and vacations, and an unlimited buffer (Fuhrmann and Cooper, "Stochastic decompositions
 * in the M/G/1 queue with generalized vacations").
 */
export const vacationFormulas: Method = {
  misfits: (system) => [
    ...featuresBeyond(system, ["service", "secondService", "buffer", "vacation"]),
    ...(system.orbit ? ["orbit"] : []),
    ...(system.vacation && system.buffer === Infinity ? [] : ["buffer"]),
  ],
  solve,
};
