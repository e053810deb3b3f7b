// Finds where, along a scale, values begin to meet a condition that can be known only roughly.
import type { Verdict } from "../../results/answers.js";

export interface Standing {
  verdict: Verdict;
  /** Whether the means meet the condition, sure or not. */
  leansToMeet: boolean;
}

/** What can be told of the value at an index with at most so many replications. */
export type Judge = (index: number, replications: number) => Promise<Standing>;

/**
 * The first index after `low` that passes, given that `high` would. From a `guess` it strides out until it has a
 * bracket, so a good guess costs two tests.
 */
async function firstPassing(
  [low, high]: [number, number],
  passes: (index: number) => Promise<boolean>,
  guess?: number,
): Promise<number> {
  let next = guess === undefined ? low : Math.max(low + 1, Math.min(guess, high - 1));
  for (let stride = 1; high - low > 1; stride *= 2) {
    const isStriding = next > low && next < high;
    const index = isStriding ? next : Math.floor((low + high) / 2);
    const passed = await passes(index);
    [low, high] = passed ? [low, index] : [index, high];
    if (isStriding) next += passed ? -stride : stride;
  }
  return high;
}

export class Boundary {
  /** The last index that is known to fail, and the first that is known to meet. They start just off the scale. */
  failing = -1;
  meeting: number;
  /** The first index whose means meet. */
  guess: number | undefined;

  constructor(
    private readonly last: number,
    private readonly margin: number,
    private readonly judge: Judge,
  ) {
    this.meeting = last + 1;
  }

  get isDecided(): boolean {
    return this.meeting - this.failing <= (this.meeting > this.last ? 1 : 1 + 2 * this.margin);
  }

  private async test(index: number, replications: number): Promise<Standing> {
    const standing = await this.judge(index, replications);
    if (standing.verdict === "meets") this.meeting = index;
    if (standing.verdict === "fails") this.failing = index;
    return standing;
  }

  private async testIfOpen(indices: number[], replications: number): Promise<void> {
    for (const index of indices.map((i) => Math.max(0, Math.min(i, this.last))))
      if (index > this.failing && index < this.meeting) await this.test(index, replications);
  }

  /**
   * Each round bisects on the means, which common random numbers keep in order, and tries to confirm the values on
   * both sides. So a value that happens to lie near the boundary holds nothing up, and far ones get one look.
   */
  async find(looks: readonly number[]): Promise<void> {
    await this.testIfOpen([0, this.last], looks[0]);
    for (const count of looks) {
      const leans = async (index: number): Promise<boolean> => (await this.test(index, count)).leansToMeet;
      this.guess = await firstPassing([this.failing, this.meeting], leans, this.guess);
      for (const index of [this.guess + this.margin, this.guess - 1 - this.margin])
        if (!this.isDecided) await this.testIfOpen([index], count);
      if (this.isDecided) return;
    }
    // The safe side: the nearest value that can be shown to meet.
    const cap = looks[looks.length - 1];
    const meets = async (index: number): Promise<boolean> =>
      (await this.test(index, cap)).verdict === "meets";
    this.guess = Math.max(this.guess ?? 0, this.failing + 1);
    const { guess } = this;
    await firstPassing([guess - 1, this.meeting], meets, guess);
  }
}
