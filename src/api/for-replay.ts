import { InputError } from "../base/errors.js";
import type { UnitReader } from "../base/unit-reader.js";
import { parseQuantity } from "../base/units.js";
import { counted } from "../base/words.js";
import { override } from "../model/override.js";
import type { Model } from "../model/schema.js";
import { modelAt, type Study } from "../model/study.js";
import { type SimulationOptions, settingsOf } from "../results/settings.js";
import { replayHorizon } from "./replay-horizon.js";

/** Points of a large sweep that are tried for its horizon. */
const MOST_TRIED = 16;

const isTimeText = (value: unknown): boolean =>
  typeof value === "string" && parseQuantity(value)?.kind === "time";

const changesLog = (path: string): boolean => path === "arrivals" || path.startsWith("arrivals.times");

/** A point for each log that the study replays, and some others. */
function replays(study: Study): Model[] {
  const { model, points } = study;
  const logOf = (index: number): [string, unknown][] =>
    Object.entries(points[index].parameters).filter(([path]) => changesLog(path));
  if (!model.arrivals?.times && points.every((_, i) => logOf(i).length === 0)) return [];
  const byLog = new Map(points.map((_, i) => [JSON.stringify(logOf(i)), i]));
  const spread = Array.from({ length: MOST_TRIED }, (_, i) =>
    Math.round((i * (points.length - 1)) / (MOST_TRIED - 1)),
  );
  const models = [...new Set([...byLog.values(), ...spread])].map((index) => modelAt(study, index));
  return models.filter(({ arrivals }) => arrivals.times);
}

function refuseSteadyOptions({ rare, warmup, replications }: SimulationOptions): void {
  const replay = "arrivals.times is replayed once from empty";
  if (rare !== undefined)
    throw new InputError(`${replay}, so it has no steady state for \`rare\` to estimate`);
  if (warmup !== undefined && warmup !== 0 && warmup !== "auto")
    throw new InputError(`${replay}, so it takes no \`warmup\`; leave out the first windows instead`);
  if (replications === 1)
    throw new InputError(
      `${replay}, so intervals come from independent replications; \`replications\` must be at least 2`,
    );
}

/** The study with only the start of its log. */
function firstArrivals(study: Study, count: number): Study {
  const values = study.model.arrivals?.times?.values;
  if (!values || study.points.some(({ parameters }) => Object.keys(parameters).some(changesLog)))
    throw new InputError("`arrivals` cannot shorten a log that the points of a sweep change; use `horizon`");
  if (count > values.length)
    throw new InputError(
      `\`arrivals\` is ${count}, but arrivals.times has only ${counted(values.length, "time")}; leave it out to replay them all`,
    );
  const first = values.toSorted((a, b) => a - b).slice(0, count);
  const model = override(study.model, { "arrivals.times.values": first }) as Study["model"];
  if (!study.measured) return { ...study, model };
  const { "arrivals.times": _, ...sources } = study.measured.sources;
  return { ...study, model, measured: { ...study.measured, sources } };
}

/**
 * A replay always runs up to a horizon, which by default covers its log. Any other study and its options stay as
 * they are. `units` has read the study.
 */
export function forReplay(
  whole: Study,
  options: SimulationOptions,
  units: UnitReader,
): [Study, SimulationOptions] {
  if (replays(whole).length === 0) return [whole, options];
  refuseSteadyOptions(options);
  const { arrivals, warmup: _, ...others } = options;
  if (options.horizon !== undefined) return [whole, { ...others, arrivals }];
  const study = arrivals === undefined ? whole : firstArrivals(whole, settingsOf({ arrivals }).arrivals);
  const { horizon, window } = replayHorizon(replays(study), study.points.length > 1);
  // Without a timeUnit in the model, a bare time beside one with a unit would be refused.
  const hasUnits =
    units.unit !== undefined || Object.values({ ...others, ...others.precision }).some(isTimeText);
  const written = (time: number): number | string => (hasUnits && !units.declared ? `${time}s` : time);
  return [study, { ...others, horizon: written(horizon), window: others.window ?? written(window) }];
}
