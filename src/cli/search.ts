import type { Command } from "commander";
import type { SearchOptions } from "../api/search.js";
import { InputError } from "../base/errors.js";
import { ask, withRequirements, withRewordedFlags } from "./asking.js";
import type { OutputFlags } from "./output-flags.js";
import { numeric } from "./simulation-flags.js";

const EXAMPLES = `
Examples, after "orbitq init call-centre":
  orbitq search call-centre.yaml --least servers=1:50 --require 'lossProbability<=1%'
  orbitq search call-centre.yaml --greatest arrivals.rate=10/h:200/h --require 'waitTimeP95<=30s'
  orbitq search call-centre.yaml --least servers=1:50 --require 'lossProbability<=1%' --horizon 8h --out agents`;

function once(text: string, previous?: string): string {
  if (previous !== undefined) throw new InputError("a search varies one path; fix the others with --set");
  return text;
}

export function addSearch(program: Command): void {
  const command = program
    .command("search")
    .description("find the least or greatest value of one path that meets requirements")
    .option("--least <path=from:to>", "such as servers=1:50; FROM:TO:STEP tries only those steps", once)
    .option("--greatest <path=from:to>", "such as arrivals.rate=10/h:200/h", once);
  withRequirements(command, "lossProbability<=1%")
    .option("--tolerance <share>", "how near a real value must be (default: 1%; 6 digits if exact)", numeric)
    .option("--exact <auto|off>", "use exact values where they exist (default: auto)");
  withRewordedFlags(command, {
    replications: "replications of the first look at a value (default: 32; 256 with --horizon)",
    "max-replications": "the most for one value, after which it is undecided (default: 10000)",
    confidence: "level of the answer and of the intervals (default: 0.95)",
  })
    .addHelpText("after", EXAMPLES)
    .action((model: string, flags: SearchOptions & OutputFlags) =>
      ask(async (options: SearchOptions) => (await import("../api/search.js")).search(model, options), flags),
    );
}
