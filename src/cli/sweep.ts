import type { Command } from "commander";
import { withGrid, withModel } from "./model-flags.js";
import { runSimulation, type SimulationFlags } from "./simulation.js";
import { withSimulationFlags } from "./simulation-flags.js";

const EXAMPLES = `
Examples, after "orbitq init call-centre":
  orbitq sweep call-centre.yaml --vary servers=8:14 --baseline servers=10
  orbitq sweep call-centre.yaml --vary arrivals.rate=100/h:160/h:20/h --vary buffer=0,2,5 --out grid
  orbitq sweep call-centre.yaml --vary orbit.retrial.mean=log:30s:1h:7 --precision waitTime=1s --format csv`;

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
