// Elimination costs the cube of the states in a level. Most of them differ only in the servers' phases, which are soon
// forgotten. So the chain of groups of such states is eliminated, Gauss-Seidel sweeps mend the shares within each group,
// and the two alternate (Takahashi, "A lumping method for numerical calculations of stationary distributions of Markov chains").

import { Budget } from "../budget.js";
import { Acceleration } from "./acceleration.js";
import type { Graph } from "./explore.js";
import { type Groups, lumped, reversed } from "./groups.js";
import { cheaperSkyline, type Skyline } from "./skyline.js";
import { stationary } from "./stationary.js";

/** Pairs of sweeps, up and down, between two eliminations. */
const SWEEPS = 2;
/** A group with less probability keeps its shares, since its states would underflow. */
const FAINT = 1e-260;
/** Changes of smaller probabilities than this are ignored. */
const SLIGHT = 1e-250;
/** From this relative change on, the rounds are near enough to linear to be mixed. */
const NEAR = 1;
/** A relative change that is only rounding. */
const ROUNDING = 5e-13;
/** Rounds over which the pace of convergence is measured. */
const SPAN = 4;

function logarithmsOf(probabilities: Float64Array): Float64Array {
  const logarithms = new Float64Array(probabilities.length);
  for (let state = 0; state < logarithms.length; state++)
    logarithms[state] = Math.log(probabilities[state] + SLIGHT);
  return logarithms;
}

export class Aggregation {
  /** Of one round. */
  readonly work: number;
  readonly probabilities: Float64Array;
  private readonly coarse: Graph;
  private readonly parts: Graph;
  private readonly skyline: Skyline;
  private readonly incoming: Graph;
  /** By state: its mean length, and its share of its group. */
  private readonly lengths: Float64Array;
  private readonly shares: Float64Array;
  /** By round: the largest relative change of any probability. */
  private readonly changes: number[] = [];
  private readonly acceleration = new Acceleration();
  /** The logarithms that the next round starts from. */
  private mixed: Float64Array | undefined;

  constructor(
    graph: Graph,
    private readonly groups: Groups,
    edges: number,
  ) {
    const { first, end, rates, reachable } = graph;
    ({ coarse: this.coarse, parts: this.parts } = lumped(graph, groups, edges));
    this.skyline = cheaperSkyline(this.coarse, groups.levels);
    this.incoming = reversed(graph, edges);
    this.work = this.skyline.work + Aggregation.sweepingWork(edges, first.length);
    this.probabilities = Float64Array.from(reachable);
    this.shares = new Float64Array(first.length);
    this.lengths = this.shares.map((_, state) => {
      let rate = 0;
      for (let edge = first[state]; edge < end[state]; edge++) rate += rates[edge];
      return rate > 0 ? 1 / rate : 0;
    });
  }

  static sweepingWork = (edges: number, states: number): number => (2 * SWEEPS + 2) * edges + 100 * states;

  /** Gives each group the probability that it has in the chain of groups. */
  private rebalance(): void {
    const { coarse, parts, shares, probabilities } = this;
    const { of } = this.groups;
    const totals = new Float64Array(coarse.first.length);
    for (let state = 0; state < of.length; state++) totals[of[state]] += probabilities[state];
    coarse.rates.fill(0);
    for (let state = 0; state < of.length; state++) {
      if (totals[of[state]] > FAINT) shares[state] = probabilities[state] / totals[of[state]];
      for (let part = parts.first[state]; part < parts.end[state]; part++)
        coarse.rates[parts.targets[part]] += shares[state] * parts.rates[part];
    }
    const found = stationary(coarse, this.skyline, new Budget(Infinity));
    for (let state = 0; state < of.length; state++)
      probabilities[state] = found[of[state]] > FAINT * 1e-25 ? found[of[state]] * shares[state] : 0;
  }

  private sweep(from: number, step: number): void {
    const { probabilities, lengths } = this;
    const { first, end, targets: sources, rates } = this.incoming;
    for (let state = from; state >= 0 && state < lengths.length; state += step) {
      let inflow = 0;
      for (let edge = first[state]; edge < end[state]; edge++)
        inflow += probabilities[sources[edge]] * rates[edge];
      if (lengths[state] > 0) probabilities[state] = inflow > 1e-290 ? inflow * lengths[state] : 0;
    }
  }

  /** Rounds are mixed in logarithms, so that no probability turns negative and the small ones count as much as the large. */
  private round(): void {
    const { probabilities } = this;
    if (this.mixed)
      for (let state = 0; state < probabilities.length; state++)
        probabilities[state] = Math.max(0, Math.exp(this.mixed[state]) - SLIGHT);
    const residual = this.mixed ?? logarithmsOf(probabilities);
    for (let pair = 0; pair < SWEEPS; pair++) {
      this.sweep(0, 1);
      this.sweep(probabilities.length - 1, -1);
    }
    this.rebalance();
    const result = logarithmsOf(probabilities);
    let change = 0;
    for (let state = 0; state < result.length; state++) {
      residual[state] = result[state] - residual[state];
      change = Math.max(change, Math.abs(residual[state]));
    }
    this.changes.push(change);
    if (change < NEAR) this.mixed = this.acceleration.next(result, residual);
    else {
      this.acceleration.forget();
      this.mixed = result;
    }
  }

  /** The last change must itself be far below the tolerance, in case a slower error hides beneath those that are dying out. */
  private isWithin(tolerance: number): boolean {
    const [earlier = 0, change = Infinity] = [this.changes.at(-1 - SPAN), this.changes.at(-1)];
    const pace = (change / earlier) ** (1 / SPAN);
    return change < ROUNDING || (change < tolerance / 100 && change < tolerance * (1 - pace));
  }

  /** Goes on until every probability is within this relative error. False if `mostRounds` in all do not do. */
  refine(tolerance: number, mostRounds: number, budget: Budget): boolean {
    if (this.changes.length === 0) this.rebalance();
    while (!this.isWithin(tolerance)) {
      if (this.changes.length >= mostRounds) return false;
      budget.spend(this.work);
      this.round();
    }
    return true;
  }
}
