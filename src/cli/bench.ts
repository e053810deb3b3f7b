import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import type { Command } from "commander";
import type { BenchOptions } from "../api/bench/bench.js";
import { suits } from "../base/dimension.js";
import { parseQuantity, valueIn } from "../base/units.js";
import type { BenchResults } from "../results/bench-results.js";
import { storageFault } from "../store/storage-fault.js";
import { formatOption, withModel } from "./model-flags.js";
import { numeric, numerics } from "./simulation-flags.js";
import { note, print, say } from "./terminal.js";

const EXAMPLES = `
Without a model it times two built-in regimes: a bounded orbit, and one that grows with the arrivals.

Examples, the second after "orbitq init call-centre":
  orbitq bench --out cost
  orbitq bench call-centre.yaml --arrivals 1e4,1e5,1e6 --orbit heap,linear --format json`;

const RENDER = {
  table: async (results: BenchResults): Promise<string> =>
    (await import("../report/text/bench-table.js")).benchTable(results),
  json: async (results: BenchResults): Promise<string> => `${JSON.stringify(results, null, 2)}\n`,
  html: async (results: BenchResults): Promise<string> =>
    (await import("../report/page/bench-page.js")).benchPage(results),
};

/** A time on the clock, so the model's unit has no say. */
function seconds(text: string): number | string {
  const quantity = parseQuantity(text);
  return quantity && suits(quantity, "time") ? valueIn(quantity, "s") : text;
}

type BenchFlags = BenchOptions & { format: keyof typeof RENDER; out?: string };

async function runBench(model: string | undefined, { format, out, ...options }: BenchFlags): Promise<void> {
  const [{ bench }, { writeWhole }] = await Promise.all([
    import("../api/bench/bench.js"),
    import("../report/write-whole.js"),
  ]);
  if (out !== undefined) {
    await mkdir(out, { recursive: true }).catch((error) => {
      throw storageFault(out, error);
    });
  }
  const results = await bench(
    model,
    { ...options, onNote: note },
    (step) => process.stderr.isTTY && say(`timing ${step}`),
  );
  if (out !== undefined) {
    for (const kind of ["json", "html"] as const)
      await writeWhole(join(out, `bench.${kind}`), [await RENDER[kind](results)]);
  }
  await print(await RENDER[format](results));
}

export function addBench(program: Command): void {
  withModel(
    program.command("bench").description("measure the engine's cost against the number of arrivals"),
    "[model]",
  )
    .option("--arrivals <list>", "the values of Tnra (default: 1e3,3e3,1e4,3e4,1e5,3e5,1e6)", numerics)
    .option("--orbit <list>", "the orbits to time (default: heap,linear,auto)", numerics)
    .option("--replications <r>", "timings of each (default: 3)", numeric)
    .option(
      "--budget <time>",
      "drop an orbit from the size at which one run takes longer (default: 1s)",
      seconds,
    )
    .option("--seed <s>", "seed of all random numbers (default: 1)", numeric)
    .option("--out <dir>", "also write bench.json and bench.html there")
    .addOption(formatOption(...Object.keys(RENDER)))
    .addHelpText("after", EXAMPLES)
    .action(runBench);
}
