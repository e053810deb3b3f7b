import { roundedTo } from "../base/rounding.js";
import { show } from "../base/words.js";
import type { Voice } from "../tables/cell.js";
import type { Report } from "../tables/read-intervals.js";
import { shapeOf } from "./arrival-profile.js";
import { type FitResult, headOf } from "./fit-result.js";
import type { FitWarning } from "./fit-warnings.js";
import { weightedFrequencies } from "./frequencies.js";
import { distanceLimit } from "./rank-families.js";
import { type ReportProfile, reportProfile, type ServiceProfile, serviceUnit } from "./report-profile.js";
import { summary } from "./summary.js";
import type { ProfileOptions } from "./timetable.js";

function serviceProfileOf(
  report: Report,
  { service, step }: ReportProfile,
  voice: Voice,
): ServiceProfile | undefined {
  if (!report.service) return undefined;
  if (!service) return void voice.note(`${show(report.service.column)} has no time above 0`);
  const timeUnit = serviceUnit(report, voice);
  return {
    column: report.service.column,
    mean: roundedTo(service.mean, 5),
    ...(timeUnit && { timeUnit }),
    step,
    factors: service.factors.map((factor) => roundedTo(factor, 4)),
  };
}

/** Nothing is done for each arrival, so the counts may be of any size. */
export function fitReport(report: Report, options: ProfileOptions, voice: Voice): FitResult {
  const { intervals, countColumn = "" } = report;
  const found = reportProfile(report, options, voice);
  const { cycle, start, step, closedDays, groups } = found;
  const { meanInterval, factors } = shapeOf(found.rates, 5);
  const gaps = summary(
    weightedFrequencies(
      intervals.map(({ length, count }) => length / count),
      intervals.map(({ count }) => count),
    ),
  );
  const varies = groups !== undefined || factors.some((factor) => factor !== 1);
  const serviceProfile = serviceProfileOf(report, found, voice);
  const services = serviceProfile
    ? " Service times are taken as exponential, as in Erlang's formulas; fit a log of them if you have one."
    : "";
  const assumed: FitWarning = {
    code: "assumed",
    message: `A report tells only means, so arrivals are taken as Poisson within each interval.${services}`,
  };
  return {
    ...headOf(report),
    summary: gaps,
    fitted: gaps,
    resolution: 0,
    families: [],
    distanceLimit: distanceLimit(gaps.count),
    // Without a profile this stands for all the time, also the intervals that have no arrival and so no gap.
    distribution: { dist: "exponential", mean: varies ? roundedTo(gaps.mean, 5) : meanInterval },
    profile: {
      meanInterval,
      step,
      factors,
      cycle,
      start,
      varies,
      burstiness: null,
      closedDays,
    },
    ...(groups && { days: groups }),
    report: { countColumn, intervals: intervals.length },
    ...(serviceProfile && { serviceProfile }),
    warnings: [...found.warnings, assumed],
  };
}
