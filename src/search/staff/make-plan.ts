import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { counted } from "../../base/words.js";
import { figure } from "../../coordinator/warnings/wording.js";
import type { Plan, StaffQuestion, StaffResults } from "../../results/answers.js";
import type { Point } from "../../results/results.js";
import type { Lab } from "../lab.js";
import { sharedAmong } from "../looks.js";
import { confirm } from "./confirm.js";
import { Day } from "./day.js";
import { batchSize, demandOf, meanTime } from "./demand.js";
import { erlangPlan } from "./erlang.js";
import { planWarnings } from "./plan-warnings.js";
import { type Standard, Tuner } from "./tuner.js";

/** A plan takes about so many times the cap in all. */
const RUNS = 6;

/** Refuses requirements that a window would not meet however many servers it had. */
async function refuseHopeless(day: Day, counts: number[], { looks, confidence }: Standard): Promise<void> {
  const trial = await day.run(counts, looks[0]);
  for (const count of looks) {
    await day.lab.extend(trial, count);
    const outcomes = day.outcomes(trial, confidence);
    const short = day.open.filter((window) => outcomes[window].wanting);
    if (short.length === 0) return;
    const window =
      short.find((i) => outcomes[i].verdict === "fails") ?? (count === looks.at(-1) ? short[0] : -1);
    const wanting = outcomes[window]?.wanting;
    if (!wanting) continue;
    const { metric, relation, limit } = wanting;
    const mean = trial.point().windows?.[window].metrics[metric]?.mean ?? 0;
    const verb = outcomes[window].verdict === "fails" ? "meets" : "can be shown to meet";
    throw new InputError(
      `no schedule ${verb} ${metric} ${relation} ${figure(limit)}: even with ${counted(counts[window], "server")} it is ${figure(mean)} in window ${window + 1}`,
    );
  }
}

function requiredByWindow(
  { windows = [] }: Point,
  { requirements }: StaffQuestion,
): Plan["erlang"]["metrics"] {
  return windows.map(({ metrics }) =>
    Object.fromEntries(requirements.map(({ metric }) => [metric, metrics[metric]])),
  );
}

/** Finds a schedule, or with a lab that cannot simulate, goes through a stored search for one again. */
export async function makePlan(
  question: StaffQuestion,
  lab: Lab,
): Promise<Pick<StaffResults, "servers" | "plan" | "points">> {
  const { requirements, shrinkage } = question;
  const {
    horizon = 0,
    window: step = 0,
    replications: few,
    maxReplications: cap,
    answerWithin,
  } = lab.settings;
  const model = lab.modelAt({});
  const demands = demandOf(model, horizon, step);
  const open = [...demands.keys()].filter((window) => demands[window].arrivals > 0);
  const day = new Day(lab, requirements, step, open);
  const erlang = erlangPlan(demands, requirements, answerWithin);
  const ample = Math.min(
    LIMITS.servers,
    Math.ceil(10 * (Math.max(...erlang.counts) + 10 * batchSize(model))),
  );
  const memory = Math.max(...demands.map(({ service }) => service)) + meanTime(model.orbit?.retrial);
  const reach = Math.max(1, Math.min(demands.length, Math.ceil((2 * memory) / step)));
  const [some, many] = [cap / 8, cap / 2].map((count) => Math.max(few, Math.ceil(count)));
  // With intervals that hold for all windows together, what passes here seldom fails the fresh run.
  const confidence = sharedAmong(lab.settings.confidence, open.length * requirements.length);
  const rough: Standard = { looks: [few], confidence, onMeans: true };
  const fine: Standard = { looks: [...new Set([some, many])], confidence, onMeans: false };
  lab.expected = RUNS * cap;

  const lavish = demands.map(({ arrivals }) => (arrivals > 0 ? ample : 0));
  await refuseHopeless(day, lavish, { ...fine, looks: [...new Set([few, some, many])] });
  const [first, second] = [rough, fine].map((standard) => new Tuner(day, reach, ample, standard));
  const tuned = await second.improve(await first.improve(erlang.counts));
  const { counts, seed, trial, outcomes } = await confirm(day, tuned, [...new Set([many, cap])], ample);
  const compared = await day.run(erlang.counts, some, seed);

  const point = trial.point();
  const verdicts = outcomes.map(({ verdict }, window) => (counts[window] === 0 ? "closed" : verdict));
  const warnings = planWarnings(model, point, requirements, verdicts);
  const plan: Plan = {
    ...question,
    confirmed: !warnings.some(({ code }) => code === "undecided"),
    seed,
    arrivals: demands.map(({ arrivals }) => arrivals),
    load: demands.map(({ load }) => load),
    verdicts,
    marginal: counts.map((count, window) => second.marginal.has(window) || count > tuned[window]),
    ...(shrinkage !== undefined && {
      rostered: counts.map((count) => Math.ceil((count / (1 - shrinkage)) * (1 - 1e-12))),
    }),
    erlang: { ...erlang, metrics: requiredByWindow(compared.point(), question) },
  };
  return {
    servers: { step, counts },
    plan,
    points: [{ ...point, warnings: [...point.warnings, ...warnings] }],
  };
}
