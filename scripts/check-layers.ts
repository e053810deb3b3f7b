// Holds the direction of imports: a folder of src imports only from those before it in this list.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";

const LAYERS = [
  "base",
  "laws",
  "tables",
  "fit",
  "model",
  "random",
  "engine",
  "stats",
  "exact",
  "results",
  "store",
  "coordinator",
  "cluster",
  "search",
  "report",
  "api",
  "index.ts",
  "cli",
  "launch",
];

/** The formulas and the simulation check each other, so they must share no logic. */
const KEPT_APART: Record<string, string[]> = { exact: ["random", "engine", "stats"] };

const IMPORT = /(?:from |import |import\()"(\.[^"]*)"/g;

const layerOf = (path: string): string => path.split(sep)[0].replace(/\.js$/, ".ts");

function faultsOf(file: string): string[] {
  const own = layerOf(file);
  if (!LAYERS.includes(own)) return [`src/${file}: ${own} is not in the list of layers`];
  const imported = [...readFileSync(join("src", file), "utf8").matchAll(IMPORT)].map(([, path]) =>
    layerOf(join(dirname(file), path)),
  );
  return imported
    .filter((layer) => LAYERS.indexOf(layer) > LAYERS.indexOf(own) || KEPT_APART[own]?.includes(layer))
    .map((layer) => `src/${file}: ${own} must not import from ${layer}`);
}

const faults = readdirSync("src", { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".ts"))
  .flatMap(faultsOf);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
