// Arrivals that a slow phase drives give about one observation for each round through their phases.
import { roundedTo } from "../../base/rounding.js";
import { Sum } from "../../engine/tally.js";
import { phaseTimes } from "../../laws/phases/markov-arrivals.js";
import { arrivalsOf, meanFactor } from "../../model/arrivals.js";
import type { Warning } from "../../results/warning.js";
import type { Data } from "../analysis.js";
import { moreData } from "./wording.js";

/** A backlog grows with the square of a burst's length, so in a steady state the few longest decide the means. */
const FEWEST_ROUNDS = { steady: 300, timed: 30 };

export function fewRounds(data: Data): Warning[] {
  const { model, sample, settings } = data;
  const { markov } = arrivalsOf(model);
  if (!markov) return [];
  const time = sample.tallies.reduce((sum, tally) => sum + tally[Sum.time], 0);
  // Each replication also starts in a phase of its own.
  const rounds =
    (time * meanFactor(model)) / phaseTimes(markov).round + sample.count * Math.min(...markov.shares);
  const fewest = FEWEST_ROUNDS[settings.horizon === undefined ? "steady" : "timed"];
  if (!(rounds > 0 && rounds < fewest)) return [];
  const message = `the arrivals go through all their phases only about ${roundedTo(rounds, 2)} times in this run, too few for the intervals to hold; try ${moreData(data, (2 * fewest) / rounds)}`;
  return [{ code: "few-cycles", message }];
}
