/** Every metric, in the order of the tables. */
export const METRICS = [
  "queueWait",
  "orbitWait",
  "serviceTime",
  "idleFraction",
  "busyFraction",
  "downFraction",
  "queueLength",
  "orbitSize",
  "systemSize",
  "emptyFraction",
  "throughput",
  "blockingProbability",
  "lossProbability",
  "attempts",
  "waitTime",
  "sojournTime",
  "priorityWait",
] as const;

export type Metric = (typeof METRICS)[number];

/** The names that Florea and Nănău give to their five measures. */
export const PAPER_NAMES: Partial<Record<string, string>> = {
  queueWait: "MTwq",
  orbitWait: "MTOrb",
  serviceTime: "Mts",
  idleFraction: "Clen",
  queueLength: "Mqueue",
};
