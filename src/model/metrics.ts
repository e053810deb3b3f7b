// The catalogue of metrics. Tables, the page and help take their words from it, and a test holds docs/metrics.md to it.
import { FURTHER_ENTRIES, type FurtherMetric } from "./further-metrics.js";
import type { Possibility } from "./possibilities.js";

type MetricOption = "answerWithin" | "recoveryFrom" | "distributions";

export interface MetricEntry {
  /** For an axis or a heading. */
  label: string;
  /** One plain line, of at most 48 characters. */
  meaning: string;
  definition: string;
  /** A `probability` is a share of customers or attempts, a `fraction` one of time, and a `rate` is per unit of time. */
  unit: "time" | "rate" | "customers" | "attempts" | "probability" | "fraction";
  range: readonly [least: number, most: number];
  /** Where this cannot happen, the metric is at its least value or has none. */
  needs?: Possibility;
  /** A simulation gives the metric only with this option. */
  option?: MetricOption;
  /** Of the metrics that apply to a model, those with the lowest numbers lead its reports. */
  lead?: number;
  /** Its name in Florea and Nănău, "An algorithmic approach of retrial queuing system with one serving station". */
  paper?: string;
}

const POSITIVE = [0, Infinity] as const;
const SHARE = [0, 1] as const;

const ENTRIES = {
  queueWait: {
    label: "Wait in the buffer",
    meaning: "how long the wait in the buffer is, per service",
    definition: "time spent in the buffer / completed services",
    unit: "time",
    range: POSITIVE,
    needs: "queueing",
    paper: "MTwq",
  },
  orbitWait: {
    label: "Stay in the orbit",
    meaning: "how long one stay in the orbit lasts",
    definition: "time spent in the orbit / stays that ended, in whatever way",
    unit: "time",
    range: POSITIVE,
    needs: "orbiting",
    paper: "MTOrb",
  },
  serviceTime: {
    label: "Service time",
    meaning: "how much server time a completed service takes",
    definition: "time spent in service, interrupted work included / completed services",
    unit: "time",
    range: POSITIVE,
    paper: "Mts",
  },
  idleFraction: {
    label: "Idle fraction",
    meaning: "how much of the time a server has nothing to do",
    definition: "idle server time / all server time",
    unit: "fraction",
    range: SHARE,
    paper: "Clen",
  },
  busyFraction: {
    label: "Utilisation",
    meaning: "how much of the time a server is at work",
    definition: "busy server time / all server time",
    unit: "fraction",
    range: SHARE,
    lead: 40,
  },
  downFraction: {
    label: "Down fraction",
    meaning: "how much of the time a server is out of service",
    definition: "server time spent down / all server time",
    unit: "fraction",
    range: SHARE,
    needs: "downtime",
  },
  queueLength: {
    label: "Queue length",
    meaning: "how many wait in the buffer",
    definition: "time average of the number in the buffer",
    unit: "customers",
    range: POSITIVE,
    needs: "queueing",
    paper: "Mqueue",
  },
  orbitSize: {
    label: "Orbit size",
    meaning: "how many are waiting to try again",
    definition: "time average of the number in the orbit",
    unit: "customers",
    range: POSITIVE,
    needs: "orbiting",
    lead: 30,
  },
  systemSize: {
    label: "Customers present",
    meaning: "how many are waiting, retrying or being served",
    definition: "time average of the number in the orbit, the queues and service",
    unit: "customers",
    range: POSITIVE,
    lead: 60,
  },
  emptyFraction: {
    label: "Empty fraction",
    meaning: "how much of the time nobody is there",
    definition: "time with nobody in the system / time",
    unit: "fraction",
    range: SHARE,
  },
  throughput: {
    label: "Throughput",
    meaning: "how fast customers leave served",
    definition: "customers who leave served / time",
    unit: "rate",
    range: POSITIVE,
    lead: 50,
  },
  blockingProbability: {
    label: "Blocking probability",
    meaning: "how often a first attempt is turned away",
    definition: "failed first attempts / arriving customers",
    unit: "probability",
    range: SHARE,
    needs: "blocking",
  },
  lossProbability: {
    label: "Loss probability",
    meaning: "how often a customer leaves unserved for good",
    definition: "customers who leave unserved / arriving customers",
    unit: "probability",
    range: SHARE,
    needs: "loss",
    lead: 10,
  },
  attempts: {
    label: "Attempts per customer",
    meaning: "how many times a customer tries",
    definition: "attempts, the first included / arriving customers",
    unit: "attempts",
    range: [1, Infinity],
    needs: "orbiting",
  },
  waitTime: {
    label: "Mean wait",
    meaning: "how long a customer waits, in buffer and orbit",
    definition: "time spent in the buffer and the orbit / arriving customers",
    unit: "time",
    range: POSITIVE,
    needs: "waiting",
    lead: 20,
  },
  sojournTime: {
    label: "Time in the system",
    meaning: "how long a customer stays, service included",
    definition: "time spent in the buffer, the orbit and service / arriving customers",
    unit: "time",
    range: POSITIVE,
  },
  priorityWait: {
    label: "Priority wait",
    meaning: "how long a priority customer waits",
    definition: "time spent in the priority queue / priority arrivals",
    unit: "time",
    range: POSITIVE,
    needs: "priority",
    lead: 25,
  },
} satisfies Record<string, MetricEntry>;

/** The metrics that every simulation gives. */
export type Metric = keyof typeof ENTRIES;
export type AnyMetric = Metric | FurtherMetric;

export const CATALOGUE: Record<AnyMetric, MetricEntry> = { ...ENTRIES, ...FURTHER_ENTRIES };

export const METRICS = Object.keys(ENTRIES) as Metric[];

/** Every metric, in the order of the tables. */
export const ALL_METRICS = Object.keys(CATALOGUE) as AnyMetric[];

export const isMetric = (name: string): name is AnyMetric => Object.hasOwn(CATALOGUE, name);

/** The option that a simulation needs in order to give a metric, if it was not given. */
export function missingOption(
  metric: AnyMetric,
  options: Partial<Record<MetricOption, unknown>>,
): MetricOption | undefined {
  const { option } = CATALOGUE[metric];
  return option && (options[option] ?? false) === false ? option : undefined;
}

/** Whether a metric can say anything about a model with these possibilities. */
export function appliesTo(metric: AnyMetric, possibilities: Partial<Record<Possibility, boolean>>): boolean {
  const { needs } = CATALOGUE[metric];
  return needs === undefined || possibilities[needs] !== false;
}
