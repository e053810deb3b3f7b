import type { Command } from "commander";
import type { SolveOptions } from "../api/solve.js";
import { commandLine } from "./command-line.js";
import { withGrid, withModel } from "./model-flags.js";
import { type OutputFlags, withOutputFlags } from "./output-flags.js";
import { progressBar } from "./progress-bar.js";
import { numeric } from "./simulation-flags.js";
import { catchInterrupt, note, say } from "./terminal.js";

const EXAMPLES = `
Examples, after "orbitq init call-centre":
  orbitq solve call-centre.yaml
  orbitq solve call-centre.yaml --vary servers=8:14:1 --out exact
  orbitq solve call-centre.yaml --distributions --format json`;

async function run(
  model: string,
  { format, metrics, ...options }: SolveOptions & OutputFlags,
): Promise<void> {
  const signal = catchInterrupt();
  const [{ solve, withoutDistributions }, { metricChoice, sayWritten, showResults }, { EXACT_ONLY }] =
    await Promise.all([
      import("../api/solve.js"),
      import("./show-results.js"),
      import("../model/metric-entry.js"),
    ]);
  const { out, distributions } = options;
  const choice = metricChoice(metrics, Object.keys(EXACT_ONLY));
  const printsDistributions = distributions || format === "json";
  const bar = await progressBar();
  const results = await solve(model, {
    ...options,
    signal,
    // A sweep that is over at once needs no bar.
    onProgress: (progress) => (progress.fraction < 1 ? bar?.update(progress) : bar?.stop()),
    onNote: note,
    ...(out !== undefined && { command: commandLine(process.argv.slice(2)) }),
    ...(out === undefined && !printsDistributions && { distributions: false }),
  }).finally(() => {
    bar?.stop();
    if (signal.aborted) say("orbitq: interrupted");
  });
  const points = printsDistributions ? results.points : results.points.map(withoutDistributions);
  await showResults({ ...results, points }, format, choice);
  if (out !== undefined) sayWritten(results, out, choice);
}

export function addSolve(program: Command): void {
  const command = withGrid(
    withModel(program.command("solve").description("give exact values, without simulation")),
  )
    .option("--distributions", "add the distributions of orbitSize and systemSize; JSON has them by default")
    .option(
      "--answer-within <time>",
      "add serviceLevel: the share of attempts that start service within this time",
      numeric,
    )
    .option("--workers <n>", "threads for a large sweep; default: one for each core", numeric)
    .option("--out <dir>", "write the reports to this folder");
  withOutputFlags(command).addHelpText("after", EXAMPLES).action(run);
}
