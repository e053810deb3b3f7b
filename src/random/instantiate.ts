import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { addressCap, capInWords, capTooLow, ownMemoryBytes } from "../base/address-space.js";
import { messageOf, RunError } from "../base/errors.js";
import { grouped } from "../base/words.js";
import { boundMemory, PAGE_BYTES } from "./bound-memory.js";

const modules = new Map<string, WebAssembly.Module>();
let bound: { bytes: number | undefined } | undefined;

/** Sets what each memory of this thread may grow to. Call it before any instance is made. */
export function boundMemories(bytes: number | undefined): void {
  bound = { bytes };
}

function moduleOf(name: string, bytes: number | undefined): WebAssembly.Module {
  let module = modules.get(name);
  if (!module) {
    const binary = readFileSync(createRequire(import.meta.url).resolve(`#dist/${name}.wasm`));
    module = new WebAssembly.Module(bytes === undefined ? binary : boundMemory(binary, bytes / PAGE_BYTES));
    modules.set(name, module);
  }
  return module;
}

/** AssemblyScript's allocator meets a memory that cannot grow with the trap "unreachable", which this explains. */
function explainingFullMemory(exports: WebAssembly.Exports, bytes: number): WebAssembly.Exports {
  const explained = { ...exports };
  for (const [name, member] of Object.entries(exports)) {
    if (typeof member !== "function") continue;
    explained[name] = (...args: unknown[]): unknown => {
      try {
        return member(...args);
      } catch (error) {
        if (!(error instanceof WebAssembly.RuntimeError && error.message === "unreachable")) throw error;
        throw new RunError(
          `${capInWords()}, and the customers of one replication outgrew their share of it, ${grouped(bytes / 2 ** 20)} MiB. Raise the cap or use fewer \`workers\`, unless the model is overloaded`,
        );
      }
    };
  }
  return explained;
}

/** A new instance of a module that the build compiled from a `wasm` folder. */
export function instantiate<Exports>(name: "random" | "engine", imports?: WebAssembly.Imports): Exports {
  bound ??= { bytes: ownMemoryBytes() };
  const { bytes } = bound;
  try {
    const { exports } = new WebAssembly.Instance(moduleOf(name, bytes), imports);
    return (bytes === undefined ? exports : explainingFullMemory(exports, bytes)) as Exports;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    if (addressCap() < Infinity) throw capTooLow(bytes === undefined);
    throw new RunError(
      `the system gives the engine no memory (${messageOf(error)}); free some, or use fewer \`workers\``,
    );
  }
}
