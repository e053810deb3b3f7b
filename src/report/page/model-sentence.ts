import { isDeepStrictEqual } from "node:util";
import { valueAt } from "../../base/value-at.js";
import { counted, grouped } from "../../base/words.js";
import { type Distribution, lawOf } from "../../laws/distribution.js";
import { moment } from "../../laws/law.js";
import { customerRate, PHASED_KEYS } from "../../model/arrivals.js";
import { lifoAbove, timeoutOf } from "../../model/clients.js";
import { ARRIVAL_SPIKE, keysOf, SERVER_SCHEDULE } from "../../model/keys.js";
import { scheduleOf } from "../../model/over-time.js";
import type { Model } from "../../model/schema.js";
import { roughPercent, significant } from "../digits.js";
import { parameterName } from "../labels.js";

/** The value that every model has at a path; undefined if they have none, or differ. */
export function shared(models: readonly Model[], path: string): unknown {
  const [first, ...others] = models.map((model) => valueAt(model, path.split(".")));
  return others.every((other) => isDeepStrictEqual(other, first)) ? first : undefined;
}

/** The keys that the sentence has words for. Any other is listed by its name. */
const DESCRIBED = [
  "arrivals.batch",
  "arrivals.sources",
  "arrivals.profile",
  ...PHASED_KEYS,
  "patience",
  "orbit.retrial",
  "orbit.join",
  "orbit.persist",
  ARRIVAL_SPIKE,
  ...SERVER_SCHEDULE,
  "serviceProfile",
  "discipline",
  "timeout",
  "orbit.budget",
  "vacation",
];

const rough = (value: number): string => (value >= 1000 ? grouped(value) : significant(value, 3));
const listed = (items: string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
const phrase = (...parts: unknown[]): string => parts.filter(Boolean).join(" ");

/** "4 min on average", if the models agree on this time. */
function timeAt(models: readonly Model[], path: string): string | undefined {
  const time = shared(models, path) as Distribution | undefined;
  if (time === undefined) return undefined;
  const law = lawOf(time);
  const mean = moment(law, 1);
  if (!Number.isFinite(mean)) return undefined;
  return phrase(
    rough(mean),
    models[0].timeUnit ?? (mean === 1 ? "time unit" : "time units"),
    law.kind !== "constant" && "on average",
  );
}

function phasedArrivals(models: readonly Model[]): string {
  const [first] = models;
  const how = models.some(({ arrivals }) => arrivals.markov) ? "by a Markovian process" : "in bursts";
  const rate = `${rough(customerRate(first))} per ${first.timeUnit ?? "time unit"} on average,`;
  return phrase(
    `Customers arrive ${how},`,
    models.some(({ arrivals }) => arrivals.batch) && "in batches,",
    models.some(({ arrivals }) => arrivals.profile) && "at a rate that changes over time,",
    shared(models, "arrivals") && rate,
  );
}

function arrivals(models: readonly Model[]): string {
  const any = (key: string): boolean => models.some((model) => keysOf(model).includes(key));
  const [sources, gap] = [shared(models, "arrivals.sources"), timeAt(models, "arrivals.interval")];
  if (any("arrivals.sources")) {
    const who = typeof sources === "number" ? counted(sources, "source") : "a fixed number of sources";
    return `Customers come from ${who}${gap ? `, each after a pause of ${gap},` : ""}`;
  }
  if (any("arrivals.times")) return "Customers arrive at the times of a log";
  if (any("arrivals.bursts") || any("arrivals.markov")) return phasedArrivals(models);
  const who = any("arrivals.batch") ? "Batches of customers arrive" : "Customers arrive";
  if (any(ARRIVAL_SPIKE)) return `${who}, at a rate that changes for a while,`;
  if (any("arrivals.profile")) return `${who}, at a rate that changes over time,`;
  if (!gap) return who;
  const rate = 1 / moment(lawOf(shared(models, "arrivals.interval") as Distribution), 1);
  const { timeUnit } = models[0];
  return rate >= 1 || !timeUnit
    ? `${who}, ${rough(rate)} per ${timeUnit ?? "time unit"},`
    : `${who}, one every ${gap},`;
}

function service(models: readonly Model[]): string {
  const [servers, time] = [shared(models, "servers"), timeAt(models, "service")];
  const who =
    servers === 1 ? "one server" : typeof servers === "number" ? counted(servers, "server") : "the servers";
  const scheduled = models.every(scheduleOf) && "on a schedule";
  const resting = models.every(({ vacation }) => vacation) && "that takes vacations";
  const varying =
    models.some(({ serviceProfile }) => serviceProfile) && "times a factor that changes over time";
  return `${phrase("at", who, scheduled, resting)}${time ? `, ${phrase("where service takes", time, varying)}` : ""}`;
}

function waiting(models: readonly Model[]): string {
  const [buffer, patience] = [shared(models, "buffer"), timeAt(models, "patience")];
  if (buffer === 0) return "there is no room to wait";
  const who = typeof buffer === "number" ? grouped(buffer) : buffer === "unlimited" ? "any number" : "some";
  const above = new Set(models.map(lifoAbove));
  const [most] = above;
  const order =
    above.size > 1 || most === Infinity
      ? ""
      : `, the newest first${most > 0 ? ` while more than ${grouped(most)} do` : ""}`;
  return `${who} can wait${order}${patience ? `, with a patience of ${patience}` : ""}`;
}

const AFTER_TIMEOUT = {
  none: ", and its request is still served",
  buffer: ", and its request is cancelled if it is waiting",
  all: ", and its request is cancelled",
};

function timingOut(models: readonly Model[]): string | undefined {
  const timeouts = models.map(timeoutOf);
  if (!timeouts.some(Boolean)) return undefined;
  const long = models.map((model, i) => ({ ...model, timeout: timeouts[i] }));
  const after = timeAt(long, "timeout.after");
  const cancel = shared(long, "timeout.cancel") as keyof typeof AFTER_TIMEOUT | undefined;
  return `an attempt ${after ? `times out after ${after}` : "may time out"}${cancel ? AFTER_TIMEOUT[cancel] : ""}`;
}

function retrying(models: readonly Model[], loses: boolean): string | undefined {
  if (!models.some(({ orbit }) => orbit)) return loses ? "whoever is not served is lost" : undefined;
  const [join, delay] = [shared(models, "orbit.join"), timeAt(models, "orbit.retrial")];
  const share = join === 1 ? "" : typeof join === "number" ? `${roughPercent(join)} of` : "some of";
  const persist = shared(models, "orbit.persist");
  const budgeted = models.every(({ orbit }) => orbit?.budget) && "if their budget allows";
  const again =
    persist === 1
      ? ""
      : `, and ${typeof persist === "number" ? roughPercent(persist) : "some"} go on after each further failure`;
  return (
    phrase(share, "those who do not get through try again", delay ? `after ${delay}` : "later", budgeted) +
    again
  );
}

/** The models of a report in a sentence, with the numbers that they share, and then what else they have. */
export function modelSentences(models: readonly Model[], varied: string[], loses: boolean): string[] {
  const clauses = [
    phrase(arrivals(models), service(models)),
    waiting(models),
    timingOut(models),
    retrying(models, loses),
  ];
  const others = [...new Set(models.flatMap(keysOf))].filter(
    (key) => !DESCRIBED.includes(key) && !varied.includes(key),
  );
  const further = [
    others.length > 0 && `The model also sets ${listed(others)}.`,
    varied.length > 0 && `The sweep varies ${listed(varied.map(parameterName))}.`,
  ];
  return [`${clauses.filter(Boolean).join("; ")}.`, phrase(...further)].filter(Boolean);
}
