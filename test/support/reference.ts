import { readFileSync } from "node:fs";

/** Models with the true value of each metric, from their Markov chains. */
export const referenceCases: { name: string; model: object; metrics: Record<string, number> }[] = JSON.parse(
  readFileSync(new URL("../fixtures/reference-cases.json", import.meta.url), "utf8"),
);

export const exponential = (rate) => ({ dist: "exponential", rate });

/** One server with a mean service of 1, and an unlimited buffer unless `rest` says otherwise. */
export const queue = (load, rest = {}) => ({
  arrivals: { interval: exponential(load) },
  service: exponential(1),
  buffer: "unlimited",
  ...rest,
});
