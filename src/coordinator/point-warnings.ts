import { grouped } from "../base/words.js";
import { BINS } from "../engine/layout.js";
import { Sum } from "../engine/tally.js";
import { stability } from "../exact/stability/stability.js";
import { lawOf } from "../laws/distribution.js";
import { moment } from "../laws/law.js";
import { hasNoRandomness } from "../model/possibilities.js";
import type { Model } from "../model/schema.js";
import { timesOf } from "../model/times.js";
import type { Settings } from "../results/results.js";
import type { Warning } from "../results/warning.js";
import { FEWEST_BATCHES, serialScore } from "../stats/batch-means.js";
import type { Measured } from "../stats/estimate.js";
import type { PointRun } from "./point-run.js";
import { shortfall } from "./precision.js";

/** In standard deviations. Growth is tested at every point of a sweep, so its false alarms must be rare. */
const GROWTH_SCORE = 3.5;
const CORRELATION_SCORE = 2.6;
const FEWEST_CYCLES = 20;

/** A run up to a horizon makes no claim about a steady state, so it is never unstable. */
export function instability(model: Model, settings: Settings): Warning | undefined {
  if (settings.horizon !== undefined) return undefined;
  const { verdict, message } = stability(model);
  if (verdict !== "unstable") return undefined;
  return {
    code: "unstable",
    message: `${message.replace(/\.$/, "")}. There is no steady state: sizes and waits grow with the length of the run`,
  };
}

function heavyTail(model: Model): Warning | undefined {
  for (const [path, distribution] of timesOf(model)) {
    const law = lawOf(distribution);
    // A mean wait depends on the second moment of the work ahead, so its variance on the fourth.
    const needed = /service|repair/i.test(path) && (model.buffer !== 0 || model.orbit) ? 4 : 2;
    if (law.kind !== "pareto" || law.shape > needed || /patience/.test(path)) continue;
    const message = `${path} is Pareto with shape ${Number(law.shape.toPrecision(3))}; up to shape ${needed}, means may be infinite or converge too slowly for their intervals to hold`;
    return { code: "heavy-tail", message };
  }
  return undefined;
}

function fewCycles(
  { arrivals: { profile, interval, batch = 1 } }: Model,
  settings: Settings,
): Warning | undefined {
  if (!profile) return undefined;
  const perCycle =
    (profile.step * profile.factors.reduce((a, b) => a + b) * moment(lawOf(batch), 1)) /
    moment(lawOf(interval), 1);
  if (settings.arrivals >= FEWEST_CYCLES * perCycle) return undefined;
  const cycles = Number((settings.arrivals / perCycle).toPrecision(2));
  return {
    code: "few-cycles",
    message: `a replication spans ${cycles} cycles of the profile, so its steps are not weighted evenly; raise --arrivals or use --horizon`,
  };
}

function steadyState({ model, settings, sample, preparation }: PointRun): (Warning | undefined)[] {
  const unstable = instability(model, settings);
  if (unstable) return [unstable];
  const warnings = [fewCycles(model, settings)];
  if (preparation?.warmUp?.settled === false) {
    const message =
      "the pilot runs never settled: the model is unstable, or too slow for a run of this length, and the intervals may not hold";
    warnings.push({ code: "never-settles", message });
  }
  // Replications without randomness are copies, and together no more evidence than one.
  const copies = hasNoRandomness(model) ? sample.count : 1;
  // A cycle's own rise is no growth.
  if (!warnings[0] && sample.growth > GROWTH_SCORE * Math.sqrt(copies * sample.growthSquares)) {
    const cause =
      stability(model).verdict === "stable" ? "the warm-up is too short" : "the model may be unstable";
    warnings.push({
      code: "growing",
      message: `the number in the orbit or the queues keeps growing through the run: ${cause}, and the values are not those of a steady state`,
    });
  }
  return warnings;
}

/** Every reason to distrust a point's numbers. */
export function pointWarnings(run: PointRun): Warning[] {
  const { model, settings, sample } = run;
  const measures = run.measures();
  const { fixed } = run.inference();
  const warnings = [...(settings.horizon === undefined ? steadyState(run) : []), heavyTail(model)];
  const about = (code: Warning["code"], metrics: string[], message: string): void => {
    if (metrics.length > 0) warnings.push({ code, message: `${metrics.join(", ")}: ${message}`, metrics });
  };
  const where = (test: (measured: Measured, metric: string) => boolean): string[] =>
    Object.entries(measures).flatMap(([metric, measured]) =>
      measured && test(measured, metric) ? [metric] : [],
    );

  if (sample.units === "batches") {
    // Terms at the size of rounding errors carry no signal.
    const correlated = where(
      ({ mean, errors }) =>
        (run.mostBatches < FEWEST_BATCHES || serialScore(errors) > CORRELATION_SCORE) &&
        errors.some((error) => Math.abs(error) > 1e-10 * mean),
    );
    about(
      "correlated-batches",
      correlated,
      "neighbouring batches are correlated, so the intervals may be too narrow; raise --arrivals or use several replications",
    );
  }
  const customers = grouped(sample.tallies.reduce((sum, tally) => sum + tally[Sum.arrivals], 0));
  about(
    "no-events",
    where(({ evidence }) => evidence === "none"),
    `no event was seen among ${customers} customers, which shows that they are rare, not impossible`,
  );
  about(
    "few-events",
    where(({ evidence }) => evidence === "few"),
    "too few events were seen for a reliable interval; raise --replications",
  );
  if (Object.values(sample.sizes).some((bins) => bins.at(-2) === BINS - 1)) {
    warnings.push({
      code: "truncated-distribution",
      message: `the last level of the distributions, ${BINS - 1}, also holds all higher ones`,
    });
  }
  if (run.finished) {
    const unmet = settings.precision
      .filter((goal) => shortfall(goal, measures, fixed) > 1)
      .map(({ metric }) => metric);
    about(
      "precision-not-reached",
      unmet,
      `the cap of ${settings.maxReplications} replications came before the precision; raise --max-replications or --arrivals`,
    );
  } else {
    warnings.push({
      code: "partial",
      message: "the run stopped before this point was finished; the same command resumes it",
    });
  }
  return warnings.filter((warning) => warning !== undefined);
}
