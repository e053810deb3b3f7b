import { type Evidence, sketchOf } from "./evidence.js";
import type { Curve } from "./families.js";
import { average, condensed, type Frequencies } from "./frequencies.js";
import type { Drop } from "./kaplan-meier.js";
import { logLikelihood, shareBeyond } from "./observation.js";

/** Of positive times, of which some `ended` and the others were `cut` short, all rounded to `step`. */
export function censoredEvidence(
  ended: Frequencies,
  cut: Frequencies,
  drops: Drop[],
  step: number,
): Evidence {
  const rounding = { step, gaps: false };
  const size = ended.size + cut.size;

  /** As the ended ones, these count given that they were not recorded as zero. */
  function outlasting(curve: Curve, times: Frequencies): number {
    if (times.size === 0) return 0;
    const positive = step > 0 ? 1 - curve.cdf(step / 2) : 1;
    const logSurvival = (x: number): number => {
      const survival = 1 - curve.cdf(x);
      // Far in the tail the difference has no digits left.
      return survival > 1e-12
        ? Math.log(survival / positive)
        : Math.min(curve.logDensity(x), Math.log(1e-12));
    };
    return times.size * average(times, logSurvival);
  }

  /**
   * The estimate is unsure where few are still watched, so each difference is divided by the width there of the band of
   * Hall and Wellner, "Confidence bands for a survival curve from censored data". Without censoring that width is 1.
   */
  function distance(curve: Curve): number {
    let [before, width, most] = [1, 1, 0];
    for (const { time, survival, variance } of drops) {
      if (survival > 0) width = survival * (1 + size * variance);
      const [upTo, after] = [time - step, time].map((x) => shareBeyond(curve, x, rounding));
      most = Math.max(most, Math.abs(upTo - before) / width, Math.abs(after - survival) / width);
      before = survival;
    }
    return most;
  }

  const [briefEnded, briefCut] = [step === 0 ? condensed(ended) : ended, condensed(cut)];
  const seen = sketchOf(ended, step);
  const mean = seen.mean + (cut.size > 0 ? (cut.size * average(cut)) / ended.size : 0);
  return {
    size,
    distinct: ended.values.length,
    sketch: {
      ...seen,
      mean,
      max: 1.01 * Math.max(seen.max, cut.values.at(-1) ?? 0),
      meanLog: seen.meanLog + Math.log(mean / seen.mean),
    },
    isExact: false,
    logLikelihood: (curve) => logLikelihood(curve, ended, rounding) + outlasting(curve, cut),
    roughLikelihood: (curve) => logLikelihood(curve, briefEnded, rounding) + outlasting(curve, briefCut),
    distance,
    // The longest times are the ones that were not seen.
    keepsVariance: () => true,
  };
}
