// What a calculator would staff: each window alone and in a steady state, with nobody hanging up or trying again.
import { LIMITS } from "../../base/limits.js";
import type { Plan, Requirement } from "../../results/answers.js";
import { findingOf } from "../finding.js";
import { levelOf } from "../requirement.js";
import type { Demand } from "./demand.js";

/** In Erlang C nobody is lost, so requirements on these alone call for Erlang B. */
const LOSSES = ["lossProbability", "blockingProbability", "abandonProbability"];

/** Undefined for a metric of which the formula says nothing. */
function erlangC(
  metric: string,
  servers: number,
  blocking: number,
  demand: Demand,
  within = 0,
): number | undefined {
  const { load, service } = demand;
  const busy = load / servers;
  const delay = blocking / (1 - busy * (1 - blocking));
  const delayedWait = service / (servers - load);
  const level = metric.startsWith("waitTime") ? levelOf(metric) : undefined;
  if (level) return delayedWait * Math.max(0, Math.log(delay / (1 - level)));
  const wait = delay * delayedWait;
  const answered = 1 - delay * Math.exp(-within / delayedWait);
  const values: Record<string, number> = {
    serviceLevel: answered,
    serviceLevelNet: answered,
    delayProbability: delay,
    answerTime: wait,
    queueWait: wait,
    waitTime: wait,
    queueLength: (wait * load) / service,
    busyFraction: busy,
    idleFraction: 1 - busy,
  };
  return values[metric];
}

/** The fewest servers for which `suffices` holds, given them and Erlang B's blocking probability. */
function fewest(load: number, suffices: (servers: number, blocking: number) => boolean): number {
  let blocking = 1;
  for (let servers = 1; ; servers++) {
    blocking = (load * blocking) / (servers + load * blocking);
    if (servers === LIMITS.servers || suffices(servers, blocking)) return servers;
  }
}

export function erlangPlan(
  demands: Demand[],
  requirements: Requirement[],
  answerWithin: number | undefined,
): Pick<Plan["erlang"], "formula" | "counts"> {
  const isLoss = requirements.every(({ metric }) => LOSSES.includes(metric));
  const meets = (requirement: Requirement, mean: number | undefined): boolean =>
    mean === undefined || findingOf(requirement, { mean, low: mean, high: mean }).verdict !== "fails";
  const suffices = (demand: Demand, servers: number, blocking: number): boolean =>
    isLoss
      ? requirements.every((each) => meets(each, blocking))
      : servers > demand.load &&
        requirements.every((each) =>
          meets(each, erlangC(each.metric, servers, blocking, demand, answerWithin)),
        );
  return {
    formula: isLoss ? "Erlang B" : "Erlang C",
    counts: demands.map((demand) =>
      demand.arrivals === 0
        ? 0
        : fewest(demand.load, (servers, blocking) => suffices(demand, servers, blocking)),
    ),
  };
}
