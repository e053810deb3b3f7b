import { isMapping } from "../base/check.js";
import { type Fault, overlap, pathOf } from "../base/faults.js";
import { type Distribution, lawOf } from "../laws/distribution.js";
import { atomsOf } from "../laws/law.js";
import { PROCESSES } from "./arrivals.js";
import { mostServers, scheduleOf } from "./over-time.js";
import { type Model, modelSchema } from "./schema.js";

/** Whether a key is in use, by its dotted path, and the words for that where the path does not say it. */
type Use = [path: string, used: unknown, words?: string];

function conflictsOf(model: Partial<Model>, isSound: (path: string) => boolean): [key: Use, others: Use[]][] {
  const { batch = 1, sources, profile, markov, bursts, times } = model.arrivals ?? {};
  const staff = { servers: isSound("servers") ? (model.servers ?? 1) : 1 };
  const several: Use = ["servers", mostServers(staff) > 1, "several servers"];
  const single: Use[] = [["buffer", model.buffer, "a buffer"], several];
  return [
    [["collisions", model.collisions], single],
    [["orbit.policy", model.orbit?.policy === "seek", "orbit.policy: seek"], single],
    [
      ["vacation", model.vacation],
      [several, ["servers", scheduleOf(staff), "a schedule of servers"]],
    ],
    [
      ["priority", model.priority],
      [
        ["collisions", model.collisions],
        ["breakdowns", model.breakdowns],
        ["startFailure", model.startFailure],
        ["arrivals.sources", sources],
      ],
    ],
    [
      ["arrivals.sources", sources],
      [
        ["arrivals.batch", batch !== 1],
        ["arrivals.profile", profile],
        ["arrivals.markov", markov],
        ["arrivals.bursts", bursts],
        ["arrivals.times", times],
      ],
    ],
    [["arrivals.profile", profile], [["arrivals.times", times]]],
    [
      ["arrivals.batch", batch !== 1],
      [["arrivals.markov", (markov?.length ?? 0) > 2, "the batches of arrivals.markov, which has a D2"]],
    ],
  ];
}

/** Exactly one key must say when customers come. */
function processFaults({ arrivals }: Partial<Model>, known: Fault[]): Fault[] {
  if (!isMapping(arrivals)) return [];
  const [first, second] = PROCESSES.filter((key) => arrivals[key] !== undefined);
  const at = (key: string, message: string, other = "interval"): Fault[] => [
    { path: ["arrivals", key], partner: ["arrivals", other], message },
  ];
  if (second) {
    const own = first === "interval" ? "interval (or rate)" : first;
    const advice =
      second === "markov" || second === "bursts" ? ", and change its rate with arrivals.scale" : "";
    return at(
      second,
      `arrivals.${second} stands in place of arrivals.${own}; keep one of the two${advice}`,
      first,
    );
  }
  if (first && arrivals.scale !== undefined && !arrivals.markov && !arrivals.bursts)
    return at("scale", "arrivals.scale needs arrivals.markov or arrivals.bursts", first);
  // An unknown key is likelier a misspelling than a second fault.
  const isStrange = ({ path }: Fault): boolean =>
    path[0] === "arrivals" && !Object.hasOwn(modelSchema.shape.arrivals.shape, path[1]);
  if (first || known.some(isStrange)) return [];
  const others = ["rate", ...PROCESSES.slice(1)].join(", ");
  return at(
    "interval",
    `arrivals.interval is missing; it must be a number or a distribution such as {dist: exponential, mean: 1}, unless one of ${others} stands in its place`,
  );
}

function mayBeZero(time: Distribution): boolean {
  const law = lawOf(time);
  return law.kind === "discreteUniform" ? law.min === 0 : atomsOf(law).includes(0);
}

/** The keys that cannot go together. Those that have one of the `known` faults are not judged. */
export function combinationFaults(model: Partial<Model>, known: Fault[] = []): Fault[] {
  const isSound = (path: string): boolean => !known.some((fault) => overlap(fault.path, pathOf(path)));
  const inUse = ([path, used]: Use): boolean => Boolean(used) && isSound(path);
  const faults = processFaults(model, known);
  for (const [key, others] of conflictsOf(model, isSound)) {
    const other = inUse(key) && others.find(inUse);
    if (!other) continue;
    const message = `${key[2] ?? key[0]} cannot be combined with ${other[2] ?? other[0]}; remove one of them`;
    faults.push({ path: pathOf(key[0]), partner: pathOf(other[0]), message });
  }
  const { profile, interval } = model.arrivals ?? {};
  if (profile && interval && inUse(["arrivals.interval", true]) && lawOf(interval).kind !== "exponential") {
    const message = "arrivals.profile scales a Poisson rate, so arrivals.interval must be exponential";
    faults.push({ path: ["arrivals", "profile"], partner: ["arrivals", "interval"], message });
  }
  const { backoff, retrial } = model.orbit ?? {};
  if (backoff?.kind === "decorrelated" && retrial && isSound("orbit.retrial") && mayBeZero(retrial)) {
    const message =
      "decorrelated orbit.backoff keeps every delay within a multiple of the first draw, so orbit.retrial must never be 0";
    faults.push({ path: ["orbit", "backoff"], partner: ["orbit", "retrial"], message });
  }
  return faults;
}
