import type { Command } from "commander";
import { suits } from "../base/dimension.js";
import { numberOf } from "../base/fraction.js";
import { numeral } from "../base/numbers.js";
import { parseQuantity } from "../base/units.js";
import { assignments } from "./model-flags.js";
import { withOutputFlags } from "./output-flags.js";
import { redisOption } from "./redis-flag.js";

/** What is no number is passed on as it is, for the library to refuse by name. */
export const numeric = (text: string): number | string => numeral(text) ?? text;

export const numerics = (text: string, previous: (number | string)[] = []): (number | string)[] => [
  ...previous,
  ...text.split(",").map(numeric),
];

/** Levels are read here, since `--metrics` is checked against their names before the run. */
function levels(text: string, previous: (number | string)[] = []): (number | string)[] {
  const read = (part: string): number | string => {
    const quantity = parseQuantity(part);
    return quantity && suits(quantity, "probability") ? numberOf(quantity.exact) : part;
  };
  return [...previous, ...text.split(",").map(read)];
}

/** The flags that decide the path of each replication. */
export function withPathFlags(command: Command): Command {
  return command
    .option(
      "--arrivals <n>",
      "customers measured per replication (default: 1e5; 1e6 with one replication, 5000 with --rare)",
      numeric,
    )
    .option("--seed <s>", "seed of all random numbers (default: 1)", numeric)
    .option("--warmup <auto|n>", "customers discarded first (default: auto)", numeric)
    .option("--horizon <time>", "run from empty up to this time, such as 8h, in place of --arrivals", numeric)
    .option("--window <time>", "report the horizon in windows of this length (default: a twentieth)", numeric)
    .option("--orbit <auto|heap|linear>", "how the orbit is kept (default: auto)")
    .option("--generator <name>", "xoshiro256, or mt19937 as a cross-check (default: xoshiro256)");
}

/** The flags of `run` and `sweep`. */
export function withSimulationFlags(command: Command): Command {
  withPathFlags(command)
    .option(
      "--replications <r>",
      "independent replications; with 1, intervals come from batch means (default: 32)",
      numeric,
    )
    .option(
      "--precision <metric=width>",
      "replicate until the half-width is within 1%, 0.05 or 2s, say; repeatable",
      assignments("--precision", "orbitSize=1%", String),
    )
    .option("--controls <auto|off>", "narrow the intervals by control variates (default: auto)")
    .option(
      "--rare <metric>",
      "estimate lossProbability, blockingProbability or timeoutProbability by splitting, down to 1e-9 and beyond",
    )
    .option("--max-replications <r>", "the cap under --precision (default: 10000)", numeric)
    .option("--confidence <level>", "level of the intervals (default: 0.95)", numeric)
    .option("--batches <b>", "batches in a replication (default: 32)", numeric)
    .option("--quantiles <levels>", "add quantiles of waitTime and sojournTime, such as 0.5,99%", levels)
    .option(
      "--distributions",
      "add the distributions of orbitSize, systemSize and attempts, and the sizes' variances",
    )
    .option("--answer-within <time>", "add the service levels for this wait, such as 20s", numeric)
    .option(
      "--recovery-from <time>",
      "with --horizon, add the probability and time of recovery from this time on",
      numeric,
    )
    .option(
      "--recovery-size <n>",
      "the systemSize that counts as recovered (default: the number of servers)",
      numeric,
    )
    .option("--workers <w>", "worker threads (default: one per core)", numeric)
    .addOption(redisOption("run on the orbitq workers that share this Redis"))
    .option("--out <dir>", "store results as they come, write the reports, and resume if run again");
  return withOutputFlags(command);
}
