import type { Command } from "commander";
import { withGrid, withModel } from "./model-flags.js";
import { runSimulation, type SimulationFlags } from "./simulation.js";
import { withSimulationFlags } from "./simulation-flags.js";

const EXAMPLES = `
Examples:
  orbitq sweep examples/florea-retrial.yaml --vary arrivals.interval.rate=0.1:0.9:0.1 --vary buffer=0,2,5 --out grid
  orbitq sweep examples/call-centre.yaml --vary servers=4:8:1 --baseline servers=5
  orbitq sweep examples/survey-main.yaml --vary orbit.retrial.rate=log:0.1:100:7 --precision orbitSize=1% --format csv`;

export function addSweep(program: Command): void {
  const command = withGrid(
    withModel(program.command("sweep").description("simulate a grid of models, or scenarios")),
  );
  command.option(
    "--baseline <point>",
    "add paired differences from this point: its name, PATH=VALUE terms, or number",
  );
  withSimulationFlags(command)
    .addHelpText("after", EXAMPLES)
    .action((model: string, flags: SimulationFlags) => runSimulation("sweep", model, flags));
}
