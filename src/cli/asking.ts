// What the commands `search` and `staff` share.
import type { Command } from "commander";
import type { CommonOptions } from "../api/execution.js";
import type { Results } from "../results/results.js";
import { withModel } from "./model-flags.js";
import type { OutputFlags } from "./output-flags.js";
import { supervised } from "./simulation.js";
import { withSimulationFlags } from "./simulation-flags.js";
import { catchInterrupt } from "./terminal.js";

export function withRequirements(command: Command, example: string): Command {
  return withModel(command).option(
    "--require <condition>",
    `a metric, <= or >=, and a limit, in quotes: '${example}'; repeatable`,
    (text: string, previous: string[] = []) => [...previous, text],
  );
}

/** The flags of `run`, with other words for some. One without words is left out of the help. */
export function withRewordedFlags(command: Command, words: Record<string, string>): Command {
  for (const option of withSimulationFlags(command).options) {
    const description = { precision: "", ...words }[option.name()];
    if (description === "") option.hideHelp();
    else if (description) option.description = description;
  }
  return command;
}

/** Runs a search or a plan for the command line, and prints what it gives. */
export async function ask<
  Options extends CommonOptions & { require?: string | readonly string[]; quantiles?: unknown[] },
>(
  call: (options: Options) => Promise<Results>,
  { format, metrics, ...flags }: Options & OutputFlags,
): Promise<void> {
  catchInterrupt();
  const { metricChoice, quantileNames, sayWritten, showResults } = await import("./show-results.js");
  const required = [flags.require ?? []].flat().map((text) => text.replace(/[<>=].*/s, "").trim());
  const choice = metricChoice(metrics, [...quantileNames(flags.quantiles?.map(Number)), ...required]);
  const results = await supervised(flags.out, (options) =>
    call({ ...flags, ...options } as unknown as Options),
  );
  await showResults(results, format, choice);
  if (flags.out !== undefined) sayWritten(results, flags.out, choice);
}
