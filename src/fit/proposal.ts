// The distribution that a model should take for measured values or gaps, and what speaks against it.
import { roundedTo } from "../base/rounding.js";
import type { Distribution } from "../laws/distribution.js";
import type { Sample } from "../tables/read-sample.js";
import { type FitWarning, varianceInDoubt, varianceLost } from "./fit-warnings.js";
import type { Frequencies } from "./frequencies.js";
import type { FamilyFit } from "./rank-families.js";
import { asDiscrete } from "./resample.js";
import type { Summary } from "./summary.js";

export interface Findings {
  /** The values that the families were fitted to, neither zeros nor closures, and their summary. */
  sample: Frequencies;
  fitted: Summary | null;
  families: FamilyFit[];
  chosen: FamilyFit | undefined;
  /** The mean with zeros, but without closures. */
  openMean: number;
  closures: number;
  resolution: number;
  /** Whether arrivals are stamped in steps longer than their mean gap. */
  coarse: boolean;
  /** Whether a profile is proposed, which makes the gaps' own shape of no account. */
  varies: boolean;
}

/** How a model can resample the values, without their zeros if it is told so. */
export type Empirical = (dropZeros: boolean) => Distribution;

interface Proposal {
  distribution: Distribution;
  warnings: FitWarning[];
}

const hasTies = ({ arrivals, counts }: Sample): boolean => arrivals !== undefined && counts.zeros > 0;

function meanDiffers(chosen: FamilyFit, measured: Sample, { openMean, fitted }: Findings): FitWarning[] {
  // Rounding turns short times into zeros, and simultaneous arrivals count towards the rate.
  const means = measured.arrivals ? [openMean] : [openMean, fitted?.mean ?? openMean];
  const [mean, least, most] = [chosen.mean ?? Infinity, Math.min(...means), Math.max(...means)];
  if (mean >= 0.95 * least && mean <= 1.05 * most) return [];
  const remedy = hasTies(measured)
    ? "if arrivals come together, add arrivals.batch"
    : "consider dist: empirical";
  const message = `The fitted mean is ${roundedTo(mean, 4)} but the data's is ${roundedTo(most, 4)}, so a model's load would be off; ${remedy}.`;
  return [{ code: "mean-differs", message }];
}

function noneChosen({ families, fitted }: Findings, what: string, remedy: string): FitWarning {
  const closest = families.find((family) => family.fits);
  if (closest && fitted) return varianceLost(closest, fitted, remedy);
  return { code: "no-fit", message: `None of the families fits ${what}. ${remedy}` };
}

/** For gaps that cannot be resampled. */
function poisson(findings: Findings): Proposal {
  const { openMean, resolution, coarse, varies } = findings;
  const distribution = { dist: "exponential", mean: roundedTo(openMean, 5) } as const;
  if (coarse) {
    const message = `Times are recorded in steps of ${resolution}, more than the mean gap, so only their rate can be told. Poisson arrivals are assumed.`;
    return { distribution, warnings: [{ code: "coarse-times", message }] };
  }
  const remedy = "The exponential proposed has their mean, not their shape.";
  return { distribution, warnings: varies ? [] : [noneChosen(findings, "the gaps", remedy)] };
}

function resampled(
  { weights, arrivals, counts }: Sample,
  findings: Findings,
  empirical: Empirical,
): Proposal {
  const remedy = `Resample them instead, with dist: ${weights ? "discrete" : "empirical"}.`;
  return {
    distribution: weights ? asDiscrete(findings.sample) : empirical(!arrivals && counts.zeros > 0),
    warnings: [noneChosen(findings, "these values", remedy)],
  };
}

/** The family that was chosen; else a constant, Poisson arrivals, or the values themselves. */
export function propose(measured: Sample, findings: Findings, empirical: Empirical): Proposal {
  const { sample, fitted, chosen, closures, coarse, varies } = findings;
  if (chosen && fitted) {
    const warnings = varies
      ? []
      : [...varianceInDoubt(chosen, fitted), ...meanDiffers(chosen, measured, findings)];
    return { distribution: chosen.distribution, warnings };
  }
  if (sample.values.length <= 1 && !hasTies(measured))
    return { distribution: sample.values[0] ?? 0, warnings: [] };
  return coarse || closures > 0 || varies ? poisson(findings) : resampled(measured, findings, empirical);
}
