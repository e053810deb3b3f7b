import { type Command, Option } from "commander";
import { InputError } from "../base/errors.js";
import { withModel } from "./model-flags.js";
import { runSimulation, type SimulationFlags } from "./simulation.js";
import { withSimulationFlags } from "./simulation-flags.js";

const EXAMPLES = `
Examples, after "orbitq init call-centre":
  orbitq run call-centre.yaml
  orbitq run call-centre.yaml --arrivals 1e7 --replications 1 --format json
  orbitq run call-centre.yaml --set arrivals.rate=150/h --precision lossProbability=1% --quantiles 50%,99%
  orbitq run call-centre.yaml --horizon 8h --window 30min --out day`;

/** Known to `run` only so that it can say where they belong. */
const SWEEP_FLAGS = ["vary", "scenarios", "baseline"] as const;

function run(model: string, flags: SimulationFlags): Promise<void> {
  const misplaced = SWEEP_FLAGS.find((name) => flags[name] !== undefined);
  if (misplaced) {
    throw new InputError(
      `run simulates one model, and takes no --${misplaced}; for several, use "orbitq sweep" with the same arguments`,
    );
  }
  return runSimulation("simulate", model, flags);
}

export function addRun(program: Command): void {
  const command = withSimulationFlags(withModel(program.command("run").description("simulate one model")));
  for (const name of SWEEP_FLAGS) command.addOption(new Option(`--${name} [value]`).hideHelp());
  command.addHelpText("after", EXAMPLES).action(run);
}
