// The stretches of a run in which a profile departs from its usual level.
import { isSpike, profilesOf, spanOf } from "../../model/over-time.js";
import type { Cycle } from "../../model/schema-over-time.js";
import type { Shade } from "../charts/chart.js";
import { significant } from "../digits.js";
import { modelsOf } from "../models.js";
import { type AnyPoint, type AnyResults, windowsOf } from "../points.js";

/** As ratios to the median factor: a step within the first is usual, and one beyond the second stands out. */
const [USUAL, OUTSTANDING] = [1.15, 1.5];
/** More stretches than this are a routine, and no disturbance. */
const MOST = 12;

const WHAT = { "arrivals.profile": "arrivals", serviceProfile: "service time" };

interface Stretch {
  from: number;
  to: number;
  factors: number[];
}

/** None unless most steps are alike: the busy hours of a day are no disturbance. */
function outstandingSteps({ step, factors }: Cycle, horizon: number): Stretch[] {
  const median = factors.toSorted((a, b) => a - b)[factors.length >> 1];
  const ratios = factors.map((factor) => Math.max(factor / median, median / factor));
  if (2 * ratios.filter((ratio) => ratio <= USUAL).length <= factors.length) return [];
  if (horizon > MOST * step * factors.length) return [];
  const stretches: Stretch[] = [];
  for (let i = 0; i * step < horizon; i++) {
    if (ratios[i % factors.length] < OUTSTANDING) continue;
    if (stretches.at(-1)?.to !== i * step) stretches.push({ from: i * step, to: 0, factors: [] });
    const open = stretches[stretches.length - 1];
    open.to = (i + 1) * step;
    open.factors.push(factors[i % factors.length] / median);
  }
  return stretches.length > MOST ? [] : stretches;
}

function factorText(factors: readonly number[]): string {
  const sorted = factors.toSorted((a, b) => a - b);
  const ends = [sorted[0], sorted[sorted.length - 1]].map((factor) => significant(factor, 3));
  return `${[...new Set(ends)].join(" to ")}×`;
}

/** The spikes of a point's model and the steps that stand out, as far as its windows reach. */
export function disturbancesOf(results: AnyResults, point: AnyPoint): Shade[] {
  const horizon = windowsOf(point).at(-1)?.end ?? 0;
  const profiles = modelsOf({ ...results, points: [point] } as AnyResults).flatMap(profilesOf);
  return profiles.flatMap(([path, profile]) => {
    const stretches = isSpike(profile)
      ? [{ ...spanOf(profile), factors: [profile.factor] }]
      : outstandingSteps(profile, horizon);
    return stretches
      .filter(({ from, factors }) => from < horizon && factors[0] !== 1)
      .map(({ from, to, factors }) => ({
        from,
        to: Math.min(to, horizon),
        label: `${factorText(factors)} ${WHAT[path]}`,
      }));
  });
}
