import { drive, startEngine } from "../../engine/drive.js";
import { tallyOf } from "../../engine/engine.js";
import { sharedMachine } from "../../engine/machine.js";
import type { Setup } from "../../engine/setup.js";
import { Sum } from "../../engine/tally.js";
import { commonMultiple } from "../../engine/time-scale.js";
import { lawOf } from "../../laws/distribution.js";
import { atomsOf, moment } from "../../laws/law.js";
import { arrivalsOf, customerRate, PHASED_KEYS } from "../../model/arrivals.js";
import { bucketOf } from "../../model/clients.js";
import { usesOnly } from "../../model/keys.js";
import { mostServers, timetablesOf } from "../../model/over-time.js";
import type { Model } from "../../model/schema.js";
import { forgottenAfter, lacking, type Memory, memoriesOf } from "./time-scales.js";

/** How a model is best started, before any pilot has watched it. */
export interface Floor {
  /** The least warm-up. */
  arrivals: number;
  /** Servers that are busy at time zero. */
  busy: number;
}

/** Pilots never cut less than this. */
const ALWAYS_CUT = 100;
/** A warm-up may be this many times the measured arrivals, and is not worth it if it still leaves so large a bias. */
const MOST_COST = 10;
const HOPELESS = 0.05;
/** Enough where a bucket loses a few hundredths of a retrial for each customer. A slower drain is warned of. */
const CUSTOMERS_PER_TOKEN = 50;

/** Keys under which every service is one whole draw of `service`, and arrivals do not depend on who is present. */
const PRELOAD_KEYS = [
  ...PHASED_KEYS,
  "arrivals.batch",
  "patience",
  "feedback",
  "networkBlocking",
  "orbit.retrial",
  "orbit.join",
  "orbit.persist",
  "orbit.maxRetrials",
  "orbit.backoff",
  "orbit.patience",
  "orbit.capacity",
  "orbit.limits",
  "discipline",
];
/** With fewer busy servers, an empty start is soon forgotten. */
const FEWEST_PRELOADED = 100;
/** Mean services that are still discarded after a start with busy servers. */
const PRELOADED_WARM_UP = 5;

/** The arrivals after which a model repeats itself, if it does: a cycle of its profiles and its schedule, or a batch. */
export function cycleOf(model: Model): number | undefined {
  const periods = timetablesOf(model).flatMap(({ period }) => period ?? []);
  if (periods.length > 0) return customerRate(model) * commonMultiple(periods);
  const { batch } = arrivalsOf(model);
  const [size] = batch ? atomsOf(batch) : [1];
  return size > 1 ? size : undefined;
}

function arrivalsToForget(memory: Memory, rate: number, arrivals: number): number {
  const length = arrivals / rate;
  // About the relative error of a default number of replications. Controls can make it far smaller.
  const error = 1 / Math.sqrt(32 * arrivals);
  const strict = rate * forgottenAfter(memory, length, error / 50);
  if (strict <= arrivals) return strict;
  const most = MOST_COST * Math.max(arrivals, 20_000);
  const loose = Math.max(arrivals, rate * forgottenAfter(memory, length, error / 5));
  return loose <= most ? loose : lacking(memory, most / rate, length, 0) < HOPELESS ? most : 0;
}

/** The customers that it takes for buckets that start full to find their level; 0 if a warm-up cannot afford them. */
function arrivalsToDrain(model: Model, arrivals: number): number {
  const bucket = bucketOf(model);
  const needed = bucket ? (CUSTOMERS_PER_TOKEN * bucket.clients * bucket.tokens) / bucket.cost : 0;
  return needed <= MOST_COST * Math.max(arrivals, 20_000) ? needed : 0;
}

/** The rates of arrivals and of services that start, from a short run. */
function probe(
  model: Model,
  setup: Setup,
  seed: number,
  onPause: () => void,
): { rate: number; flow: number } {
  const engine = startEngine(setup, { seed, replication: 0, pilot: true }, sharedMachine());
  drive(engine, Math.max(10_000, 4 * mostServers(model), model.arrivals.sources ?? 0), Infinity, onPause);
  const tally = tallyOf(engine);
  const started = tally[Sum.completions] + engine.present - engine.queued - engine.orbiting;
  const rate = model.arrivals.sources ? tally[Sum.arrivals] / tally[Sum.time] : customerRate(model);
  return { rate, flow: (rate * started) / tally[Sum.arrivals] };
}

/**
 * The warm-up that a model's slowest time scale asks for. Many servers can take far longer than a run to fill with
 * their longest services, so they start busy, with what a steady state would have left of each service.
 */
export function floorOf(
  model: Model,
  setup: () => Setup,
  seed: number,
  arrivals: number,
  onPause: () => void,
): Floor {
  const longest = (memories: Memory[], rate: number): number =>
    Math.ceil(
      Math.max(
        arrivalsToDrain(model, arrivals),
        ...memories.map((memory) => arrivalsToForget(memory, rate, arrivals)),
      ),
    );
  const memories = memoriesOf(model);
  const meanService = moment(lawOf(model.service), 1);
  const nominal = customerRate(model);
  if (!(nominal > 0)) return { arrivals: 0, busy: 0 };
  const isMany =
    Math.min(mostServers(model), nominal * meanService) >= FEWEST_PRELOADED && meanService < Infinity;
  const preloads = isMany && usesOnly(model, PRELOAD_KEYS);
  const plain = longest(memories, nominal);
  if (!preloads && (plain <= ALWAYS_CUT || !model.arrivals.sources)) return { arrivals: plain, busy: 0 };

  const { rate, flow } = probe(model, setup(), seed, onPause);
  if (!preloads) return { arrivals: longest(memories, rate), busy: 0 };
  const others = longest(
    memories.filter(({ path }) => path !== "service"),
    rate,
  );
  const own = Math.min(PRELOADED_WARM_UP * rate * meanService, MOST_COST * arrivals);
  return {
    arrivals: Math.max(others, Math.ceil(own)),
    busy: Math.min(mostServers(model), Math.round(flow * meanService)),
  };
}
