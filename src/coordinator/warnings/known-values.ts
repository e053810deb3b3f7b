// A run against what is known without it: exact values, and the moments of its inputs.
import type { Metric } from "../../model/metrics.js";
import type { Warning } from "../../results/warning.js";
import type { Measured, Measures } from "../../stats/estimate.js";
import { student } from "../../stats/student.js";
import { type UnseenTail, upsets } from "../../stats/tails.js";
import type { Data } from "../analysis.js";
import { about, figure, moreData, where } from "./wording.js";

/** An exact value contradicts a run if it lies outside an interval of this level. */
const SURE = 0.9999;
/** Exact values are right to about eight digits. */
const EXACT_ERROR = 1e-6;

export function contradictions(data: Data, measures: Measures): Warning[] {
  const { preparation, settings, sample } = data;
  const degrees = sample.units.length - 1;
  if (!preparation?.exact || degrees < 1) return [];
  const exactOf = (metric: string): number | null | undefined => preparation.exact?.metrics[metric as Metric];
  const stretch = Math.max(1, student(SURE, degrees) / student(settings.confidence, degrees));
  const contradicts = ({ mean, low, high }: Measured, metric: string): boolean => {
    const exact = exactOf(metric);
    if (typeof exact !== "number") return false;
    const bound = exact < mean ? low : high;
    return (
      bound !== null &&
      Math.abs(exact - mean) > stretch * Math.abs(bound - mean) + EXACT_ERROR * exact + 1e-300
    );
  };
  const metrics = where(measures, contradicts);
  if (metrics.length === 0) return [];
  const [first] = metrics;
  const example = `${first} is ${figure(measures[first]?.mean ?? 0)} here and ${figure(exactOf(first) ?? 0)} exactly`;
  return about(
    "contradicts-exact",
    metrics,
    `the exact values lie far outside these intervals (${example}), so the run has missed part of the steady state; trust the exact values, or try ${moreData(data, 100)}`,
  );
}

function missedTails(data: Data, measures: Measures, tails: UnseenTail[]): Warning[] {
  const [worst] = tails
    .filter((tail) => where(measures, (measured, metric) => upsets(tail, metric, measured)).length > 0)
    .sort((a, b) => b.missing - a.missing);
  if (!worst) return [];
  const metrics = where(measures, ({ missedTail }) => missedTail);
  const moment = worst.order === 1 ? "mean" : "second moment";
  return about(
    "unseen-tail",
    metrics,
    `the draws of ${worst.path} reached only ${figure(100 * worst.reached)}% of its ${moment}, so its rare large values were missed and these intervals may lie too low; about ${moreData(data, worst.needs)} would do`,
  );
}

export function knownValueWarnings(data: Data, measures: Measures, tails: UnseenTail[]): Warning[] {
  return [...contradictions(data, measures), ...missedTails(data, measures, tails)];
}
