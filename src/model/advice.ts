// What to write in place of words that people bring from other tools and fields.
import { dotted, type Path } from "../base/faults.js";
import { type Form, formAt } from "../base/form.js";
import { plainName, suggestion } from "../base/nearest.js";
import { parseQuantity, unitNamed } from "../base/units.js";
import { optionName } from "../base/words.js";
import { MODEL_FORM } from "./form.js";

/** A table from words, apart by spaces, to what they stand for. */
function byWord(table: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(table).flatMap(([meant, words]) =>
      words.split(" ").map((word) => [plainName(word), meant]),
    ),
  );
}

/** Other names of keys, wherever they are written. */
const KEYS = byWord({
  servers: "agents operators workers channels threads staff c numServers serverCount concurrency",
  buffer:
    "queue queueSize queueLength queueCapacity queueLimit maxQueue bufferSize waitingRoom waitingPlaces backlog",
  service: "serviceTime handleTime handlingTime aht talkTime processingTime",
  patience: "abandon abandonment reneging impatience maxWait",
  timeout: "deadline requestTimeout",
  discipline: "order queueDiscipline",
  timeUnit: "unit units timeUnits",
  name: "title description",
  orbit: "retry",
  "arrivals.rate": "arrivalRate",
  "arrivals.interval": "interarrival interarrivalTime",
  "arrivals.sources": "population",
  "arrivals.batch": "batchSize",
  "orbit.retrial": "delay retryDelay retrialTime retryInterval",
  "orbit.maxRetrials": "retries maxRetries retryLimit",
  "orbit.join": "retryProbability",
  "orbit.budget": "retryBudget tokenBucket retryThrottling",
});

/** Other names of keys, where that key is allowed. */
const PARAMETERS = byWord({
  dist: "distribution type family",
  mean: "average avg",
  sd: "std stdev stddev standardDeviation",
  rate: "lambda",
  min: "low lower minimum from",
  max: "high upper maximum to",
  k: "phases stages",
  weights: "probabilities probs",
  probability: "p chance",
  retrial: "retry",
  factor: "multiplier",
  repair: "mttr repairTime",
});

const OPTIONS = byWord({
  seed: "seed randomSeed",
  replications: "replications runs reps",
  warmup: "warmup",
  horizon: "horizon duration until simTime",
  window: "window",
  answerWithin: "answerWithin serviceLevel",
  confidence: "confidence",
  precision: "precision",
  quantiles: "quantiles percentiles",
});

/** For keys of a distribution that look like an allowed one, and mean something else. */
const NO_PARAMETERS = byWord({
  "the median is no parameter, and is not the mean; a lognormal's mu is its logarithm": "median",
  "give its square root as sd, in a family that takes one": "variance var",
  "this family's other parameters fix its spread; for another spread use gamma or lognormal, with mean and sd":
    "sd cv",
});

const FAMILIES = byWord({
  "that is the law of a count, not of a time. For Poisson arrivals write arrivals: {rate: R}; the times between Poisson events are {dist: exponential, rate: R}":
    "poisson",
  "a normal time could be negative; use gamma or lognormal, with the same mean and sd": "normal gaussian",
  'did you mean "constant"? A bare number is one too': "fixed",
});

/** The paths of the model's keys by their last word, but for the parameters of distributions. */
function pathsIn(form: Form, path: string[]): string[][] {
  if (form.keys.has("dist")) return [];
  return [...form.keys].flatMap(([key, inner]) => [[...path, key], ...pathsIn(inner, [...path, key])]);
}

function meantKey(word: string, parent: string, allowed: string[]): string | undefined {
  const parameter = PARAMETERS.get(word);
  if (parameter && allowed.includes(parameter)) return parameter;
  if (allowed.includes("dist")) return undefined;
  const homes = pathsIn(MODEL_FORM, []).filter((path) => plainName(path[path.length - 1]) === word);
  const path = KEYS.get(word) ?? (homes.length === 1 ? homes[0].join(".") : undefined);
  return parent && path?.startsWith(`${parent}.`) ? path.slice(parent.length + 1) : path;
}

export function adviseKey(path: Path, allowed: string[]): string | undefined {
  const [key, parent] = [String(path.at(-1)), dotted(path.slice(0, -1))];
  const word = plainName(key);
  if (parent === "arrivals" && ["dist", "mean"].includes(word))
    return "a distribution goes under arrivals.interval, and for Poisson arrivals a rate is enough";
  if (parent === "" && word === "capacity")
    return "the waiting places, servers not counted, are buffer, and the orbit's are orbit.capacity";
  if (parent === "" && key.includes("."))
    return "outside a sweep, write each key inside the one before its dot";
  const own = allowed.find((name) => plainName(name) === word);
  const meant =
    own ?? meantKey(word, parent, allowed) ?? (parent === "arrivals" ? suggestion(key, ["rate"]) : undefined);
  if (meant) {
    const outside =
      parent !== "" && !meant.includes(".") && !allowed.includes(meant) && MODEL_FORM.keys.has(meant);
    return `did you mean "${meant}"${outside ? `, outside ${parent}` : ""}?`;
  }
  if (allowed.includes("dist")) return NO_PARAMETERS.get(word);
  const option = OPTIONS.get(word);
  return option && `that is no part of a model, but the option ${optionName(option)} of a run`;
}

export function adviseValue(path: Path, value: unknown): string | undefined {
  if (typeof value !== "string") return undefined;
  const isFamily = path.at(-1) === "dist";
  const form = formAt(MODEL_FORM, isFamily ? path.slice(0, -1) : path);
  const isCount = form?.dimension === "count";
  if (isFamily)
    return isCount
      ? "a random count must be discreteUniform, geometric, discrete or empirical"
      : FAMILIES.get(plainName(value));
  if (path[0] === "timeUnit" && unitNamed(value)) return `write it as ${unitNamed(value)}`;
  if (!form?.keys.has("dist"))
    return isCount && /^\d+([:,]\d+)+$/.test(value)
      ? "it must be one whole number; a sweep can vary it"
      : undefined;
  const range = isCount && /^(\d+) *(?::|-|\.\.) *(\d+)$/.exec(value);
  if (range) return `for a random count write {dist: discreteUniform, min: ${range[1]}, max: ${range[2]}}`;
  if (!isCount && parseQuantity(value)?.kind === "rate")
    return `that is a rate, and it must be a time; for random times at that rate write {dist: exponential, rate: ${value}}`;
  return undefined;
}
