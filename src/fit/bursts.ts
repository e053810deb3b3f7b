import { roundedTo } from "../base/rounding.js";
import type { Rates } from "./arrival-profile.js";
import { areCorrelated, dispersions, isBursty, periodOf } from "./dispersion.js";
import type { FitWarning } from "./fit-warnings.js";
import { exceedsChance } from "./gamma-cdf.js";
import type { Timetable } from "./timetable.js";
import { atSteadyRate, type Levelled, spread, withoutTrend } from "./trend.js";
import { dispersionAt, fitTwoStates, meanRate, type TwoStates } from "./two-states.js";

/** Poisson arrivals at two rates in turn, the busier first. Under a profile they are those at a factor of 1. */
export interface Bursts extends TwoStates {
  /** Variance over mean of the counts in windows that hold so many `arrivals` on average. */
  dispersion: { arrivals: number; data: number; model: number }[];
  /** Whether the model's indexes are the data's, but for chance. */
  explains: boolean;
}

export interface BurstFinding {
  bursts?: Bursts;
  /** Whether bursts alone explain the changes of the rate. */
  steady?: boolean;
  /** Whether each gap tells something of the next. */
  correlated?: boolean;
  warnings: FitWarning[];
}

/** More gaps would only cost time. */
const MOST_FITTED = 200_000;
/** Fewer changes of rate are events, not a process. */
const FEWEST_BURSTS = 20;

const WITHIN_STEPS: FitWarning = {
  code: "not-poisson",
  message: "The rate changes within the steps of the profile, which hides its peaks; try a shorter `step`.",
};

function fitTo(levelled: Levelled) {
  const gaps = levelled.gaps.subarray(0, MOST_FITTED);
  const { logLikelihood, ...states } = fitTwoStates(gaps);
  const bursts = levelled.gaps.length / (states.means[0] + states.means[1]);
  return { ...levelled, states, bursts, height: logLikelihood + levelled.logRates(gaps.length) };
}
type Fitted = ReturnType<typeof fitTo>;

/** The rate may change within a step, which is no burst. So the test allows for a finer profile. */
function hasBursts(table: Timetable, times: Float64Array): boolean {
  const most = table.cycle === "none" ? 4 : 12;
  const parts = [12, 6, 4, 2].find((each) => each <= most && times.length / table.steps / each >= 20) ?? 1;
  return isBursty(dispersions(withoutTrend(table, times, parts).gaps));
}

/** `rate` is the mean rate in the log's unit, and `detrended` says that the longest windows lost variance to a profile. */
function proposal({ gaps, states }: Fitted, rate: number, detrended: boolean): Bursts {
  const rows = dispersions(gaps)
    .filter(({ windows }) => !detrended || windows >= 200)
    .map((row) => ({ ...row, model: dispersionAt(states, row.window) }));
  const agrees = ({ index, error, model }: (typeof rows)[number]): boolean =>
    Math.abs(Math.log(index / model)) < 0.15 + (3.5 * error) / index;
  const [high, low] = states.rates.map((each) => each / meanRate(states));
  return {
    // A search on a log scale can only approach zero.
    rates: [roundedTo(high * rate, 5), low < 1e-3 ? 0 : roundedTo(low * rate, 5)],
    means: [roundedTo(states.means[0] / rate, 5), roundedTo(states.means[1] / rate, 5)],
    dispersion: rows.map(({ window, index, model }) => ({ arrivals: window, data: index, model })),
    explains: rows.every(agrees),
  };
}

/** Why what was fitted is no stream of random bursts, if it is none. */
function objection(
  fitted: Fitted,
  { dispersion }: Bursts,
  rate: number,
  resolution: number,
): string | undefined {
  if (fitted.states.means[0] / rate < Math.max(resolution, 1e-4 / rate))
    return "Arrivals come together, closer than the log can tell apart; model them with arrivals.batch.";
  const period = periodOf(fitted.gaps, fitted.states);
  const longest = dispersion.at(-1);
  if (!period && !(longest && longest.data < longest.model / 4)) return undefined;
  const every = period ? `, about every ${roundedTo(period / rate, 3)}` : "";
  return `The rate rises and falls at regular times${every}, which neither random bursts nor this profile describe. Replay the log with arrivals.times, or write a profile of that period.`;
}

/** Fits two states where sorted times vary more than their profile explains. */
export function findBursts(
  stamps: Float64Array,
  table: Timetable,
  { profile, overall }: Rates,
  resolution: number,
): BurstFinding {
  const times = spread(stamps, resolution);
  if (times.length < 200) return { warnings: [] };
  const steady = atSteadyRate(table, times, overall);
  if (!hasBursts(table, times)) {
    const hidden = !profile.varies && table.cycle === "none" && isBursty(dispersions(steady.gaps));
    return { warnings: hidden && areCorrelated(steady.gaps) ? [WITHIN_STEPS] : [] };
  }
  const alone = fitTo(steady);
  const trended = profile.varies || table.cycle !== "none" ? fitTo(withoutTrend(table, times, 1)) : undefined;
  // Bursts make the steps' counts differ, so a profile must earn its place beside them: by the ratio of likelihoods.
  const needsProfile = trended && exceedsChance(2 * (trended.height - alone.height), trended.parameters - 1);
  const [fitted, rate] = needsProfile ? [trended, 1 / profile.meanInterval] : [alone, overall];
  if (fitted.bursts < FEWEST_BURSTS) return { warnings: [] };
  const bursts = proposal(fitted, rate, fitted === trended);
  const message = objection(fitted, bursts, overall, resolution);
  if (message) return { warnings: [{ code: "not-poisson", message }] };
  return { bursts, steady: !needsProfile, correlated: areCorrelated(fitted.gaps), warnings: [] };
}
