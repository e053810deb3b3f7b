import { dot, sumOf } from "../base/sums.js";
import { earnings, earningsUntil } from "../laws/phases/absorbing.js";
import type { MarkovArrivals } from "../laws/phases/markov-arrivals.js";
import { DrawSums } from "./draw-sums.js";
import { BLOCK, Purpose } from "./layout.js";

/**
 * The sums for correlated gaps, which have no fixed mean given the past. What counts in their place is the surprise
 * of each: its customers, less those that the mean rate would have brought, plus the change in how many more than
 * usual the phase promises. That is the step of a martingale, so its mean is zero from every phase.
 */
export class InnovationSums extends DrawSums {
  override drawn = new Float64Array(BLOCK);
  /** Of each surprise in the block, given the phase that it started from. */
  private readonly variances = new Float64Array(BLOCK);
  private readonly rate: number;
  private readonly promises: number[];
  private readonly byPhase: number[];
  private readonly scale: number;

  constructor({ bringing, moves, shares, instants, customers }: MarkovArrivals) {
    super(Purpose.interval, 0, 1);
    const rate = dot(shares, customers);
    const promises = earningsUntil(
      moves,
      shares.indexOf(Math.max(...shares)),
    )(customers.map((own) => own - rate));
    const jumps = promises.map((before, i) =>
      sumOf(
        bringing.flatMap((matrix, size) =>
          matrix[i].map((own, j) => own * (size + promises[j] - before) ** 2),
        ),
      ),
    );
    const variance = dot(shares, jumps) / dot(shares, instants);
    this.rate = rate;
    this.promises = promises;
    this.byPhase = earnings({ moves: bringing[0], exits: instants })(jumps).map((own) => own / variance);
    this.scale = 1 / Math.sqrt(variance);
  }

  /** Notes the gap at this place of the block, in the model's unit of time. */
  note(index: number, from: number, to: number, gap: number, size: number): void {
    this.drawn[index] = this.scale * (size - this.rate * gap + this.promises[to] - this.promises[from]);
    this.variances[index] = this.byPhase[from];
  }

  override add(found: Float64Array, from: number, to: number): void {
    super.add(found, from, to);
    // Keeps the mean of Σz² at the count.
    let excess = 0;
    for (let i = from; i < to; i++) excess += this.variances[i] - 1;
    this.squares -= excess;
  }
}
