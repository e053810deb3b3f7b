import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { SYSTEM } from "../src/engine/memory-map.js";

const FLAGS = [
  ..."-O3 --runtime stub --noAssert --uncheckedBehavior always --use abort= --enable simd".split(" "),
  // Keeps the functions' names, for NOT_INLINED and for profilers.
  "--debug",
  // Variants of the engine share a memory, and a new one must not clear the variables in it.
  ..."--importMemory --zeroFilledMemory".split(" "),
];

/** Functions that seldom run, or are long anyway. Copies of them would only slow the compiling at run time. */
const NOT_INLINED = [
  "~lib/*",
  "*/grow*",
  "*#expand",
  "*Customers#extend",
  "*#repack",
  ...["push", "replace", "pop", "unstage", "flush", "rebuild"].map((method) => `*Stage#${method}`),
  "*/sorted-array/*",
  "*/ranked-heap/*",
  "*/report",
  "*/resetClock",
  "*/populate",
];

/** Inlines the rules into the event loop, by limits that the compiler has no flags for. */
const INLINING = [
  ...NOT_INLINED.map((pattern) => `--no-inline=${pattern}`),
  ..."-O3 --debuginfo --always-inline-max-function-size 400 --flexible-inline-max-function-size 1500".split(
    " ",
  ),
  ...["bulk-memory", "sign-ext", "nontrapping-float-to-int", "mutable-globals", "simd"].map(
    (feature) => `--enable-${feature}`,
  ),
];

/** The optimiser that the compiler itself depends on. */
const optimiser = (): string =>
  createRequire(createRequire(import.meta.url).resolve("assemblyscript/package.json")).resolve(
    "binaryen/bin/wasm-opt",
  );

const node = (args: string[]): Promise<unknown> => promisify(execFile)(process.execPath, args);

/** Type-checks and compiles the AssemblyScript in src/NAME/wasm to dist/NAME.wasm. */
export async function buildWasm(name: string): Promise<void> {
  const output = `dist/${name}.wasm`;
  await node([
    "node_modules/assemblyscript/bin/asc.js",
    `src/${name}/wasm/index.ts`,
    "-o",
    output,
    ...FLAGS,
    ...(name === "engine" ? ["--memoryBase", String(SYSTEM)] : []),
  ]);
  if (name === "engine") await node([optimiser(), output, "-o", output, ...INLINING]);
}
