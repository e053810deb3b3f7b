import type { Sum } from "../../engine/tally.js";
import { CATALOGUE } from "../../model/metrics.js";
import { METRIC_RATIOS, SERVER_AREAS, TALLIED_METRICS } from "../metric-ratios.js";
import type { Unit } from "../sample.js";
import { FOLDS, Folds } from "./folds.js";

const FEWEST_UNITS = 8;
/** Without slices, so many units are enough to fit the slopes. */
const MOST_FITTED = 4096;

/**
 * The share of the explained noise that is left in. What the controls do not explain may be little but the edges of
 * a run, the last of its warm-up, or an event that it never met, and none of those shows properly in the spread of
 * the units. So enough ordinary noise stays to outweigh them; that caps the gain at the inverse square.
 */
const LEFT = { replications: 0.02, batches: 0.06, besideRareEvents: 0.2 };

function isSparse(units: readonly Unit[], term: (tally: number[]) => number): boolean {
  let zeros = 0;
  for (let i = 0; i < units.length && 4 * zeros <= units.length; i++) if (term(units[i].tally) === 0) zeros++;
  return 4 * zeros > units.length;
}

/** For each sum, the one that takes its adjustment. A rare one takes none, yet the servers' time must still add up. */
function takersOf(units: readonly Unit[]): (number | undefined)[] {
  const total = (sum: Sum): number => units.reduce((all, { tally }) => all + tally[sum], 0);
  const [largest] = SERVER_AREAS.toSorted((a, b) => total(b) - total(a));
  return units[0].tally.map((_, sum) => {
    if (!isSparse(units, (tally) => tally[sum])) return sum;
    return SERVER_AREAS.includes(sum) ? largest : undefined;
  });
}

/**
 * The units' tallies, less what their controls explain; undefined if they are too few to tell. Every sum is adjusted
 * by the same linear rule, so linear identities among the sums survive. `fixed` are the metrics that cannot vary.
 */
export function adjusted(
  units: readonly Unit[],
  sliced: Folds | undefined,
  fixed: Set<string>,
  areBatches: boolean,
): number[][] | undefined {
  if (units.length < FEWEST_UNITS || units[0].controls.length === 0) return undefined;
  if (!sliced && units.length < 3 * FEWEST_UNITS) return undefined;
  const folds = sliced ?? Folds.of(units.slice(0, MOST_FITTED));
  const slopes = Array.from({ length: FOLDS }, (_, fold) => folds.slopesFor(fold));
  const hasRareEvents = TALLIED_METRICS.some(
    (metric) => CATALOGUE[metric].needs && !fixed.has(metric) && isSparse(units, METRIC_RATIOS[metric][0]),
  );
  const removed = 1 - LEFT[hasRareEvents ? "besideRareEvents" : areBatches ? "batches" : "replications"];
  const takers = takersOf(units);
  return units.map(({ tally, controls }, index) => {
    const { sums, byControl } = slopes[index % FOLDS];
    const result = tally.slice();
    for (let k = 0; k < sums.length; k++) {
      const taker = takers[sums[k]];
      if (taker === undefined) continue;
      let explained = 0;
      for (let i = 0; i < byControl.length; i++) explained += byControl[i][k] * controls[i];
      result[taker] -= removed * explained;
    }
    return result;
  });
}
