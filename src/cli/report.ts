import type { Command } from "commander";
import { formatResults } from "../report/format.js";
import { warningLines } from "../report/warnings.js";
import { type Format, formatOption } from "./model-flags.js";
import { print, say } from "./terminal.js";

const EXAMPLES = `
Examples:
  orbitq report grid
  orbitq report grid --format csv`;

export function addReport(program: Command): void {
  program
    .command("report")
    .description("print a stored run, finished or not, and write its reports anew")
    .argument("<dir>", "the --out folder of a run")
    .addOption(formatOption())
    .addHelpText("after", EXAMPLES)
    .action(async (folder: string, { format }: { format: Format }) => {
      const [{ readResults }, { writeReports }] = await Promise.all([
        import("../api/read-results.js"),
        import("../report/write-reports.js"),
      ]);
      const results = await readResults(folder);
      // The files come first, as a reader of the output may leave early; the output comes even if they fail.
      try {
        await writeReports(results, folder);
      } finally {
        await print(formatResults(results, format));
        for (const line of warningLines(results)) say(line);
      }
    });
}
