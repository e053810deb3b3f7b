import type { Command } from "commander";
import type { StaffOptions } from "../api/staff.js";
import { ask, withRequirements, withRewordedFlags } from "./asking.js";
import type { OutputFlags } from "./output-flags.js";
import { numeric } from "./simulation-flags.js";

const EXAMPLES = `
Examples, after "orbitq init call-centre-day":
  orbitq staff call-centre-day.yaml --horizon 12h --window 30min --answer-within 20s --require 'serviceLevel>=80%'
  orbitq staff call-centre-day.yaml --horizon 12h --window 1h --require 'lossProbability<=2%' --start 7:00 --out plan`;

export function addStaff(program: Command): void {
  const command = program.command("staff").description("find the servers for each window of a day");
  withRequirements(command, "serviceLevel>=80%")
    .option(
      "--shrinkage <share>",
      "add the numbers to roster if this share of time is lost, such as 30%",
      numeric,
    )
    .option("--start <h:mm>", "the time of day at which the model starts, to label the windows");
  withRewordedFlags(command, {
    horizon: "the time to plan for, from empty, such as 1d",
    window: "the time for which each count holds, such as 30min",
    replications: "replications for the first, rough plan (default: 64)",
    "max-replications": "the most for one schedule (default: 512 to 8192, by the size of the day)",
    confidence: "level of the confirmation and of the intervals (default: 0.95)",
    arrivals: "",
    warmup: "",
    rare: "",
    batches: "",
    "recovery-from": "",
    "recovery-size": "",
  })
    .addHelpText("after", EXAMPLES)
    .action((model: string, flags: StaffOptions & OutputFlags) =>
      ask(async (options: StaffOptions) => (await import("../api/staff.js")).staff(model, options), flags),
    );
}
