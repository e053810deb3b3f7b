// The metrics that a result may lack: those of an option, and those that the first release did not store.
import type { MetricEntry } from "./metrics.js";

const POSITIVE = [0, Infinity] as const;
const SHARE = [0, 1] as const;

export const FURTHER_ENTRIES = {
  delayProbability: {
    label: "Delay probability",
    meaning: "how often an attempt is not served at once",
    definition: "attempts that do not start service at once / attempts",
    unit: "probability",
    range: SHARE,
    needs: "delay",
  },
  answerTime: {
    label: "Speed of answer",
    meaning: "how long an answered attempt has waited",
    definition: "time in the buffer of the attempts that start service, stale ones left out / those attempts",
    unit: "time",
    range: POSITIVE,
    needs: "queueing",
  },
  abandonProbability: {
    label: "Abandonment probability",
    meaning: "how often an attempt is given up in the buffer",
    definition: "attempts ended by patience / attempts",
    unit: "probability",
    range: SHARE,
    needs: "abandonment",
  },
  timeoutProbability: {
    label: "Time-out probability",
    meaning: "how often an attempt times out",
    definition: "attempts that time out / attempts",
    unit: "probability",
    range: SHARE,
    needs: "timeouts",
    lead: 15,
  },
  serviceLevel: {
    label: "Service level",
    meaning: "how often an attempt is answered in time",
    definition: "attempts that start service within the time, stale ones left out / attempts",
    unit: "probability",
    range: SHARE,
    option: "answerWithin",
    lead: 5,
  },
  serviceLevelNet: {
    label: "Net service level",
    meaning: "the service level without the early hang-ups",
    definition: "attempts that start service within the time / attempts less those abandoned within it",
    unit: "probability",
    range: SHARE,
    option: "answerWithin",
  },
  wastedFraction: {
    label: "Wasted fraction",
    meaning: "how much of the time a server works for nothing",
    definition:
      "server time given to attempts that time out, counted when that service ends / all server time",
    unit: "fraction",
    range: SHARE,
    needs: "timeouts",
  },
  attemptRate: {
    label: "Attempt rate",
    meaning: "how fast attempts come, retries included",
    definition: "attempts, first or repeated / time",
    unit: "rate",
    range: POSITIVE,
  },
  recoveryProbability: {
    label: "Recovery probability",
    meaning: "how often the backlog clears before the horizon",
    definition: "replications in which the number present falls to the recovery size / replications",
    unit: "probability",
    range: SHARE,
    option: "recoveryFrom",
    lead: 4,
  },
  recoveryTime: {
    label: "Recovery time",
    meaning: "how long the backlog takes to clear, if it does",
    definition: "time until the number present falls to the recovery size / replications in which it does",
    unit: "time",
    range: POSITIVE,
    option: "recoveryFrom",
  },
  orbitSizeVariance: {
    label: "Variance of the orbit size",
    meaning: "how much the number waiting to try again varies",
    definition: "variance over time of the number in the orbit",
    unit: "customers",
    range: POSITIVE,
    needs: "orbiting",
    option: "distributions",
  },
  systemSizeVariance: {
    label: "Variance of the number present",
    meaning: "how much the number present varies",
    definition: "variance over time of the number in the orbit, the queues and service",
    unit: "customers",
    range: POSITIVE,
    option: "distributions",
  },
} satisfies Record<string, MetricEntry>;

export type FurtherMetric = keyof typeof FURTHER_ENTRIES;
