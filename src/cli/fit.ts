import type { Command } from "commander";
import { InputError } from "../base/errors.js";
import { numeral } from "../base/numbers.js";
import { show } from "../base/words.js";
import type { FitOptions } from "../fit/fit.js";
import { commandLine } from "./command-line.js";
import { withFlags } from "./flag-words.js";
import { formatOption, withTableFlags } from "./model-flags.js";
import { note, print } from "./terminal.js";

type Filter = Record<string, string[]>;

/** Collects a repeatable `COLUMN=VALUE` flag. The value may be empty, as a cell may. */
function filterFlag(flag: string): (text: string, previous?: Filter) => Filter {
  return (text, previous = {}) => {
    const [column, value] = text.split(/=(.*)/s);
    if (!column || value === undefined || /[!<>]$/.test(column))
      throw new InputError(`${flag} is ${show(text)}; write --where outcome=AGENT or --exclude outcome=HANG`);
    return { ...previous, [column]: [...(Object.hasOwn(previous, column) ? previous[column] : []), value] };
  };
}

function oneColumn(name: string, previous?: string): string {
  if (previous === undefined) return name;
  throw new InputError(
    "--column is given twice; for dates and times apart, use --date-column DATES --column TIMES",
  );
}

const EXAMPLES = `
Examples:
  orbitq fit calls.csv --column ser_time --where outcome=AGENT
  orbitq fit calls.csv --column q_time --censored outcome=AGENT
  orbitq fit report.csv --column start --count-column calls --weekdays mon-fri
  orbitq fit access.log --timestamps --where method=POST
  orbitq fit Master.csv --no-header --column 14
  orbitq fit requests.csv --column received --timestamps
  orbitq fit calls.csv --column vru_entry --date-column date --timestamps --step 30min`;

export function addFit(program: Command): void {
  const command = program
    .command("fit")
    .description("fit distributions to measured times")
    .argument("<table>", "CSV, TSV, .xlsx or a web server's access log; - for standard input")
    .option(
      "--column <name>",
      "the column of times, by name or position; needed if there are several",
      oneColumn,
    )
    .option("--no-header", "the first row is data; columns go by position from 1")
    .option("--where <column=value>", "keep only such rows; repeatable", filterFlag("--where"))
    .option("--exclude <column=value>", "leave out such rows; repeatable", filterFlag("--exclude"))
    .option("--weekdays <days>", "keep only these days, such as mon-fri or sat,sun")
    .option("--dates <dates>", "keep only these dates, such as 2026-03-02:2026-03-06,2026-03-09")
    .option(
      "--count-column <name>",
      "each row stands for that many arrivals in its interval, or equal values",
    )
    .option("--service-column <name>", "the mean service time of each interval, unless its name tells it")
    .option(
      "--censored <column=value>",
      "in such rows the true time is longer; repeatable",
      filterFlag("--censored"),
    )
    .option("--timestamps", "the column has arrival times: fit their gaps and propose a profile")
    .option("--date-column <name>", "the dates, if the column has only times of day")
    .option("--date-order <order>", "dmy, mdy or ymd, where 01/02/2026 leaves it open")
    .option(
      "--step <time>",
      "the length of a step of the profile, such as 30min",
      (text) => numeral(text) ?? text,
    )
    .option("--cycle <cycle>", "what the profile covers: day, week or none (the whole log)");
  withTableFlags(command)
    .addOption(formatOption("table", "json"))
    .addHelpText("after", EXAMPLES)
    .action(async (table: string, { format, ...options }: FitOptions & { format: "table" | "json" }) => {
      // Commander makes `header` true where --no-header is absent.
      const { header, ...others } = options;
      const { fit } = await import("../fit/fit.js");
      const result = await fit(table, { ...others, ...(header === false && { header }), onNote: note });
      const { fitOutput } = await import("../report/text/fit-output.js");
      const warnings = result.warnings.map((warning) => ({
        ...warning,
        message: withFlags(warning.message),
      }));
      await print(fitOutput({ ...result, warnings }, format, commandLine(process.argv.slice(2))));
    });
}
