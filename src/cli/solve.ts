import type { Command } from "commander";
import { formatResults } from "../report/format.js";
import { warningLines } from "../report/warnings.js";
import { formatOption, type GridFlags, withGrid, withModel } from "./model-flags.js";
import { note, print, say } from "./terminal.js";

const EXAMPLES = `
Examples:
  orbitq solve examples/call-centre.yaml
  orbitq solve examples/survey-main.yaml --vary orbit.retrial.rate=log:0.1:10:5 --format csv
  orbitq solve examples/kuki-unreliable.yaml --distributions`;

export function addSolve(program: Command): void {
  withGrid(withModel(program.command("solve").description("give exact values, without simulation")))
    .option("--distributions", "add the distributions of orbitSize and systemSize; JSON has them by default")
    .addOption(formatOption())
    .addHelpText("after", EXAMPLES)
    .action(
      async (model: string, { format, distributions, ...grid }: GridFlags & { distributions?: true }) => {
        const { solve } = await import("../api/solve.js");
        const results = await solve(model, {
          ...grid,
          onNote: note,
          distributions: distributions ?? (format === "json" ? undefined : false),
        });
        await print(formatResults(results, format));
        for (const line of warningLines(results)) say(line);
      },
    );
}
