import { sumOf } from "../base/sums.js";
import type { Matrix } from "../laws/phases/absorbing.js";
import { Sampler } from "./sampler.js";
import { Source } from "./source.js";
import type { Stream } from "./stream.js";

/** The ways out of every phase, one phase after the other. */
export interface Moves {
  /** By phase: its mean length and its first move. */
  means: Float64Array;
  first: Int32Array;
  /** By move: the chance of it or an earlier one of its phase, where it leads and how many it brings. */
  bounds: Float64Array;
  targets: Int32Array;
  sizes: Int32Array;
}

/** `bringing[k][i][j]` is the rate from phase i to phase j that brings k. */
export function movesOf(bringing: Matrix[]): Moves {
  const byPhase = bringing[0].map((_, from) =>
    bringing
      .flatMap((matrix, size) => matrix[from].map((rate, target) => ({ rate, target, size })))
      .filter(({ rate }) => rate > 0)
      .sort((a, b) => b.rate - a.rate),
  );
  const means = Float64Array.from(byPhase, (moves) => 1 / sumOf(moves.map(({ rate }) => rate)));
  const bounds = byPhase.flatMap((moves, phase) => {
    let sum = 0;
    return moves.map(({ rate }) => (sum += rate * means[phase])).with(-1, 1);
  });
  return {
    means,
    first: Int32Array.from(byPhase, (_, phase) => sumOf(byPhase.slice(0, phase).map(({ length }) => length))),
    bounds: Float64Array.from(bounds),
    targets: Int32Array.from(byPhase.flat(), ({ target }) => target),
    sizes: Int32Array.from(byPhase.flat(), ({ size }) => size),
  };
}

/** Walks a Markov chain from one move that brings something to the next. */
export class PhaseWalk {
  phase = 0;
  /** What the last move brought. */
  size = 0;
  private readonly uniform: Sampler;
  private readonly exponential: Sampler;

  constructor(
    private readonly moves: Moves,
    stream: Stream,
  ) {
    this.uniform = new Sampler(new Source(() => (out) => stream.uniform(out, 0, 1)));
    this.exponential = new Sampler(new Source(() => (out) => stream.exponential(out, 1)));
  }

  /** Goes to a phase with these chances. */
  start(chances: number[]): void {
    let [phase, left] = [0, this.uniform.next() - chances[0]];
    while (left >= 0 && phase + 1 < chances.length) left -= chances[++phase];
    this.phase = phase;
  }

  /** The time to the next move that brings something. */
  next(): number {
    const { means, first, bounds, targets, sizes } = this.moves;
    let time = 0;
    do {
      time += means[this.phase] * this.exponential.next();
      let move = first[this.phase];
      if (bounds[move] < 1) for (const pick = this.uniform.next(); pick >= bounds[move]; ) move++;
      this.phase = targets[move];
      this.size = sizes[move];
    } while (this.size === 0);
    return time;
  }
}
