import { jointVerdict } from "../finding.js";
import type { Trial } from "../trial.js";
import type { Day, Outcome } from "./day.js";

export interface Confirmation {
  counts: number[];
  seed: number;
  trial: Trial;
  outcomes: Outcome[];
}

const ROUNDS = 4;
/** Between the seed that chose a schedule and those that check it. Users' other seeds are seldom so far off. */
const SEED_STRIDE = 1_000_003;

const freshSeed = (seed: number, round: number): number => (seed % 2 ** 52) + round * SEED_STRIDE;

/**
 * Runs a schedule on fresh random numbers. A window that is not shown to meet gets another server, and the check
 * starts again on new ones.
 *
 * The claim is that all windows meet, so it can be wrong only if the test of a failing one errs, and their number
 * needs no allowance (Berger's intersection-union test). The looks do: each may err half as often as the one before.
 */
export async function confirm(
  day: Day,
  tuned: number[],
  looks: number[],
  ample: number,
): Promise<Confirmation> {
  const { confidence, seed: chosenWith } = day.lab.settings;
  let doubt = 1 - confidence;
  let counts = tuned;
  for (let round = 1; ; round++) {
    const seed = freshSeed(chosenWith, round);
    const trial = await day.run(counts, looks[0], seed);
    let outcomes: Outcome[] = [];
    for (const count of looks) {
      await day.lab.extend(trial, count);
      // Only one end of an interval can err towards a pass, which halves the doubt.
      outcomes = day.outcomes(trial, 1 - doubt);
      doubt /= 2;
      const open = day.open.map((window) => outcomes[window]);
      if (jointVerdict(open) !== "undecided") break;
    }
    const short = day.open.filter((window) => outcomes[window].wanting && counts[window] < ample);
    if (short.length === 0 || round === ROUNDS) return { counts, seed, trial, outcomes };
    counts = counts.map((count, window) => count + (short.includes(window) ? 1 : 0));
  }
}
