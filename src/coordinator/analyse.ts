import { Sum } from "../engine/tally.js";
import { binWidthFor } from "../engine/window-times.js";
import { possibilitiesOf } from "../model/possibilities.js";
import { adjusted } from "../stats/controls/adjust.js";
import { withControls } from "../stats/controls/choose.js";
import { pairedDifference } from "../stats/differences.js";
import type { Measures } from "../stats/estimate.js";
import { type Inference, measure, measureMetric } from "../stats/measure.js";
import { measureQuantiles, TIMES } from "../stats/quantiles.js";
import { measureRecovery } from "../stats/recovery.js";
import { plus, type Unit } from "../stats/sample.js";
import { type UnseenTail, unseenTails, upsets } from "../stats/tails.js";
import { quantilesAtHorizon, unfinishedShare } from "../stats/unfinished.js";
import { measureVariances } from "../stats/variances.js";
import { type Analysis, type Data, inferenceOf } from "./analysis.js";
import { clientWarnings } from "./warnings/clients.js";
import { evidenceWarnings } from "./warnings/evidence.js";
import { horizonWarnings } from "./warnings/horizon.js";
import { knownValueWarnings } from "./warnings/known-values.js";
import { splittingWarnings } from "./warnings/splitting.js";
import { heavyTail, isSteady, startWarnings, steadyStateWarnings } from "./warnings/steady-state.js";

interface Estimates {
  /** The tallies that the measures come from. */
  tallies: number[][];
  measures: Measures;
}

/** From adjusted tallies where there are any and they do no harm, else from the plain ones. */
function better(plain: number[][], controlled: number[][] | undefined, inference: Inference): Estimates {
  const measures = measure(plain, inference);
  const chosen = controlled && withControls(measures, measure(controlled, inference), inference.confidence);
  return chosen ? { tallies: controlled, measures: chosen } : { tallies: plain, measures };
}

const talliesOf = (units: Unit[]): number[][] => units.map(({ tally }) => tally);

/** Each window has its own slopes, and the whole horizon is their sum. */
function overWindows(
  { sample }: Data,
  inference: Inference,
  isTrusted: boolean,
): { measures: Measures; windows: Measures[] } {
  const windows = sample.windows.map((groups) =>
    better(
      talliesOf(groups),
      isTrusted ? adjusted(groups, undefined, inference.fixed, false) : undefined,
      inference,
    ),
  );
  const summed = (byWindow: number[][][]): number[][] =>
    (byWindow[0] ?? []).map((_, group) => byWindow.map((tallies) => tallies[group]).reduce(plus));
  const hasControls = windows.some(({ measures }) => Object.values(measures).some((value) => value?.gain));
  const controlled = hasControls ? summed(windows.map(({ tallies }) => tallies)) : undefined;
  const { measures } = better(summed(sample.windows.map(talliesOf)), controlled, inference);
  return { measures, windows: windows.map((window) => window.measures) };
}

function inSteadyState(
  { sample, preparation, settings }: Data,
  inference: Inference,
  isTrusted: boolean,
): Measures {
  const { units, folds, kind, tallies } = sample;
  const controlled = isTrusted ? adjusted(units, folds, inference.fixed, kind === "batches") : undefined;
  const { measures } = better(tallies, controlled, inference);
  const levels = preparation?.levels;
  if (!settings.rare || !levels?.starts.length) return measures;
  const weighted = tallies.map((tally, i) => tally.with(levels.event, sample.rare[i]));
  return { ...measures, [settings.rare]: measureMetric(settings.rare, weighted, inference, true) };
}

function quantilesOf({ sample, settings: { quantiles: levels } }: Data, inference: Inference): Measures[] {
  if (levels.length === 0) return [];
  return TIMES.map((time) =>
    sample.kind === "windows"
      ? quantilesAtHorizon(time, sample, levels, inference)
      : measureQuantiles(time, sample.times[time], levels, inference),
  );
}

/** Each window's measures, with the quantiles of the customers who arrived in it. */
function withQuantiles(windows: Measures[], { sample, settings }: Data, inference: Inference): Measures[] {
  if (sample.cohorts.length === 0) return windows;
  const binned = { ...inference, binWidth: binWidthFor(windows.length) };
  return windows.map((measures, i) =>
    Object.assign(
      {},
      measures,
      ...TIMES.map((time) => quantilesAtHorizon(time, sample.cohorts[i], settings.quantiles, binned)),
    ),
  );
}

function markMissedTails(measures: Measures, tails: UnseenTail[]): void {
  for (const tail of tails)
    for (const [metric, measured] of Object.entries(measures))
      if (measured && upsets(tail, metric, measured.plain ?? measured)) measured.missedTail = true;
}

export function analyse(data: Data): Analysis {
  const { model, sample, settings } = data;
  const inference = inferenceOf(data);
  const { total } = sample;
  const tails = unseenTails(model, sample, total, possibilitiesOf(model).waiting !== false);
  const isTimed = sample.kind === "windows";
  const isTrusted = tails.length === 0 && heavyTail(model).length === 0 && (isTimed || isSteady(data));
  const found = isTimed
    ? overWindows(data, inference, isTrusted)
    : { measures: inSteadyState(data, inference, isTrusted), windows: [] };
  const measures: Measures = Object.assign(
    {},
    found.measures,
    settings.recoveryFrom !== undefined && measureRecovery(sample.recoveries, inference),
    settings.distributions && measureVariances(sample, inference),
    ...quantilesOf(data, inference),
  );
  let byWindow: Measures[] | undefined;
  const windows = (): Measures[] => {
    byWindow ??= withQuantiles(found.windows, data, inference);
    return byWindow;
  };
  markMissedTails(measures, tails);
  return {
    measures,
    fixed: inference.fixed,
    windows,
    difference: (own, baseline) => pairedDifference(own, baseline, inference),
    warnings: () => [
      ...(isTimed
        ? horizonWarnings(data, total, measures, windows())
        : [...steadyStateWarnings(data), ...startWarnings(data, total, measures)]),
      ...clientWarnings(data, total),
      ...heavyTail(model),
      ...knownValueWarnings(data, measures, tails),
      ...splittingWarnings(data, measures),
      ...evidenceWarnings(data, total[Sum.arrivals], measures),
    ],
    ...(isTimed && { unfinished: unfinishedShare(total) }),
  };
}
