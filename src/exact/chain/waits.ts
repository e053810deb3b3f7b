// The fate of an attempt that enters the FIFO buffer. Nobody who comes later can change it, so it is a small chain of
// its own: the servers' phases and the number ahead.

import gammaln from "@stdlib/math/base/special/gammaln";
import { sumOf } from "../../base/sums.js";
import { earnings } from "../../laws/phases/absorbing.js";
import type { Budget } from "../budget.js";
import type { Within } from "../method.js";
import type { Choice } from "./phases.js";
import type { StateSpace } from "./state-space.js";
import type { Transitions } from "./transitions.js";

/** By arrangement of the servers: the rates to others, at which the line stands and at which it moves up. */
type Ways = { stands: Choice[]; advances: Choice[] };

const rateIn = (choices: Choice[]): number => sumOf(choices.map(([, rate]) => rate));

export class Waits {
  private readonly ways: Ways[];
  private readonly entering: Float64Array;

  /** `transitions` has visited every state with its probability. Each waiting customer abandons at the rate `leaving`. */
  constructor(
    transitions: Transitions,
    space: StateSpace,
    private readonly leaving: number,
  ) {
    this.entering = transitions.moves.entering;
    this.ways = Array.from({ length: space.full }, (_, own) => {
      const ways: Ways = { stands: [], advances: [] };
      transitions.visitServers(space.firstFull + own, (to, rate) =>
        ways[space.lineOf(to) > 0 ? "stands" : "advances"].push([
          space.serversOf(to) - space.firstFull,
          rate,
        ]),
      );
      return ways;
    });
  }

  /** The rate of attempts that wait and are answered, and the time that they wait per unit time. */
  answered(budget: Budget): { rate: number; wait: number } {
    const { ways, entering, leaving } = this;
    const { length } = ways;
    budget.spend(entering.length * (1000 + 2 * length ** 2));
    const moves = ways.map(({ stands }) => {
      const row = ways.map(() => 0);
      for (const [to, rate] of stands) row[to] += rate;
      return row;
    });
    const freeing = ways.map(({ advances }) => rateIn(advances));
    let [chances, waits] = [ways.map(() => 1), ways.map(() => 0)];
    const sums = { rate: 0, wait: 0 };
    for (let ahead = 0; ahead * length < entering.length; ahead++) {
      const earned = earnings({ moves, exits: freeing.map((rate) => rate + (ahead + 1) * leaving) });
      const onward = (nearer: number[]): number[] =>
        ways.map(({ advances }, own) =>
          advances.reduce((sum, [to, rate]) => sum + rate * nearer[to], ahead * leaving * nearer[own]),
        );
      chances = earned(onward(chances));
      waits = earned(onward(waits).map((later, own) => later + chances[own]));
      for (let own = 0; own < length; own++) {
        sums.rate += entering[ahead * length + own] * chances[own];
        sums.wait += entering[ahead * length + own] * waits[own];
      }
    }
    return sums;
  }

  /** One tick of a Poisson clock at the rate `fastest`. Returns how much of `waiting` is answered at it. */
  private tick(waiting: Float64Array, next: Float64Array, fastest: number): number {
    const { ways } = this;
    const [{ length }, leaving] = [ways, this.leaving / fastest];
    let answered = 0;
    next.fill(0);
    for (const [own, { stands, advances }] of ways.entries()) {
      const rests = 1 - (rateIn(stands) + rateIn(advances)) / fastest;
      for (let i = own, ahead = 0; i < waiting.length; i += length, ahead++) {
        next[i] += waiting[i] * Math.max(0, rests - (ahead + 1) * leaving);
        if (ahead > 0) next[i - length] += waiting[i] * ahead * leaving;
      }
      for (const [to, rate] of stands) addShifted(next, waiting, own, to - own, length, rate / fastest);
      for (const [to, rate] of advances)
        addShifted(next, waiting, own + length, to - own - length, length, rate / fastest);
      answered += (waiting[own] * rateIn(advances)) / fastest;
    }
    return answered;
  }

  /** The rates of attempts that wait, and are answered or abandon within this time, by uniformisation. */
  within(time: number, budget: Budget): Within {
    const { ways, entering, leaving } = this;
    const rates = ways.map(({ stands, advances }) => rateIn(stands) + rateIn(advances));
    const fastest = rates.reduce((a, b) => Math.max(a, b)) + (leaving * entering.length) / ways.length;
    const work =
      5 + (2 * sumOf(ways.map(({ stands, advances }) => stands.length + advances.length))) / ways.length;
    const [ticks, negligible] = [fastest * time, 1e-18 * sumOf(entering)];
    const [sofar, sums] = [0, 1].map(() => ({ answered: 0, abandoned: 0 }));
    let [waiting, spare]: Float64Array[] = [entering.slice(), entering.slice()];
    const mostTicks = ticks > 0 ? ticks + 12 * Math.sqrt(ticks) + 40 : 0;
    // The chance that the clock ticks at least `tick` times.
    let unused = -Math.expm1(-ticks);
    for (let tick = 1; tick < mostTicks; tick++) {
      budget.spend(200 * ways.length + work * waiting.length);
      if (leaving > 0) sofar.abandoned += (sumOf(waiting) * leaving) / fastest;
      sofar.answered += this.tick(waiting, spare, fastest);
      let { length } = spare;
      while (length > 0 && spare[length - 1] < negligible / entering.length) length--;
      length = ways.length * Math.ceil(length / ways.length);
      [waiting, spare] = [spare.subarray(0, length), waiting.subarray(0, length)];
      // Once nobody waits, any later number of ticks gives the same.
      const chance =
        length > 0 ? Math.exp(tick * Math.log(ticks) - ticks - gammaln(tick + 1)) : Math.max(0, unused);
      sums.answered += chance * sofar.answered;
      sums.abandoned += chance * sofar.abandoned;
      unused -= chance;
      if (length === 0) break;
    }
    return sums;
  }
}

function addShifted(
  sums: Float64Array,
  source: Float64Array,
  from: number,
  shift: number,
  step: number,
  factor: number,
): void {
  for (let i = from; i < source.length; i += step) sums[i + shift] += factor * source[i];
}
