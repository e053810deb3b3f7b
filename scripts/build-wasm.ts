import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { SYSTEM } from "../src/engine/memory-map.js";

const FLAGS = "-O3 --runtime stub --noAssert --uncheckedBehavior always --use abort=".split(" ");

/** Type-checks and compiles the AssemblyScript in src/NAME/wasm to dist/NAME.wasm. */
export async function buildWasm(name: string): Promise<void> {
  const args = [
    "node_modules/assemblyscript/bin/asc.js",
    `src/${name}/wasm/index.ts`,
    "-o",
    `dist/${name}.wasm`,
    ...FLAGS,
    ...(name === "engine" ? ["--memoryBase", String(SYSTEM)] : []),
  ];
  await promisify(execFile)(process.execPath, args);
}
