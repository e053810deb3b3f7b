import type { Command } from "commander";
import { withModel } from "./model-flags.js";
import { runSimulation, type SimulationFlags } from "./simulation.js";
import { withSimulationFlags } from "./simulation-flags.js";

const EXAMPLES = `
Examples:
  orbitq run examples/florea-retrial.yaml
  orbitq run examples/florea-retrial.yaml --arrivals 1e7 --replications 1 --format json
  orbitq run examples/call-centre.yaml --set servers=6 --precision lossProbability=1% --quantiles 0.5,0.99
  orbitq run examples/call-centre-day.yaml --horizon 720 --window 30 --out day`;

export function addRun(program: Command): void {
  withSimulationFlags(withModel(program.command("run").description("simulate one model")))
    .addHelpText("after", EXAMPLES)
    .action((model: string, flags: SimulationFlags) => runSimulation("simulate", model, flags));
}
