import { type Command, Option } from "commander";
import { InputError } from "../base/errors.js";
import { optionName } from "../base/words.js";
import type { AnyResults } from "../report/points.js";
import { type FigureFlags, withFigureFlags, writeFigure } from "./figure.js";
import { type OutputFlags, withOutputFlags } from "./output-flags.js";
import { tightenHeap } from "./tight-heap.js";

const EXAMPLES = `
Examples:
  orbitq report grid
  orbitq report grid --metrics waitTime,lossProbability --format latex
  orbitq report grid --figure waitTime --x-label "Calls a minute" --out wait.svg`;

async function read(folder: string): Promise<AnyResults> {
  const [{ readResults }, { readSolved }] = await Promise.all([
    import("../api/read-results.js"),
    import("../api/solved-folder.js"),
  ]);
  tightenHeap();
  return readSolved(folder) ?? readResults(folder);
}

async function report(folder: string, { format, metrics }: OutputFlags): Promise<void> {
  const [{ metricChoice, sayWritten, showResults }, { metricNames }, { writeReports }] = await Promise.all([
    import("./show-results.js"),
    import("../report/points.js"),
    import("../report/write-reports.js"),
  ]);
  const results = await read(folder);
  const choice = metricChoice(metrics, metricNames(results.points));
  // The files come first, as a reader of the output may leave early; the output comes even if they fail.
  try {
    await writeReports(results, folder);
  } finally {
    await showResults(results, format, choice);
  }
  sayWritten(results, folder, choice);
}

export function addReport(program: Command): void {
  const command = program
    .command("report")
    .description("print stored results, finished or not, and write their reports anew, or draw a figure")
    .argument("<dir>", "the --out folder of run, sweep, solve, search or staff");
  withOutputFlags(command).addOption(
    new Option("--figure <metric>", "only draw this metric, as DIR/METRIC.svg").conflicts([
      "metrics",
      "format",
    ]),
  );
  withFigureFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(async (folder: string, flags: OutputFlags & FigureFlags & { figure?: string }) => {
      const { figure, format, metrics, ...drawing } = flags;
      if (figure !== undefined) return writeFigure(await read(folder), folder, figure, drawing);
      const [stray] = Object.keys(drawing);
      if (stray) throw new InputError(`${optionName(stray)} needs \`figure\``);
      return report(folder, { format, metrics });
    });
}
