import type { Command } from "commander";
import type { TraceOptions, TraceRow } from "../api/trace.js";
import { withModel } from "./model-flags.js";
import { numeric, withPathFlags } from "./simulation-flags.js";
import { note, print } from "./terminal.js";

const EXAMPLES = `
Under --orbit auto, exponential retrials that are bound to fail are not simulated, and so not listed.
--orbit heap lists them all.

Examples, after "orbitq init call-centre":
  orbitq trace call-centre.yaml --arrivals 20 --warmup 0 --orbit heap
  orbitq trace call-centre.yaml --horizon 1h --replication 7 --seed 42 > events.csv`;

const COLUMNS = [
  "time",
  "event",
  "customer",
  "outcome",
  "busy",
  "down",
  "buffer",
  "orbit",
  "priorityQueue",
  "measured",
] as const;

/** No cell is a user's text, so none needs quoting. The header waits for the model to be accepted. */
async function* csv(rows: AsyncIterable<TraceRow>): AsyncGenerator<string> {
  let chunk = `${COLUMNS.join(",")}\n`;
  for await (const row of rows) {
    chunk += `${COLUMNS.map((column) => row[column]).join(",")}\n`;
    if (chunk.length < 1 << 16) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

export function addTrace(program: Command): void {
  withPathFlags(withModel(program.command("trace").description("write the events of one replication as CSV")))
    .option("--replication <k>", "which replication of the run, counted from 1 (default: 1)", numeric)
    .option("--replications <r>", "as in the run; 1 changes the default of --arrivals", numeric)
    .addHelpText("after", EXAMPLES)
    .action(async (model: string, options: TraceOptions) => {
      const { trace } = await import("../api/trace.js");
      await print(csv(trace(model, { ...options, onNote: note })));
    });
}
