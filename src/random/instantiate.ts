import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { addressCap, capInWords, capTooLow, ownMemoryBytes } from "../base/address-space.js";
import { messageOf, RunError } from "../base/errors.js";
import { grouped } from "../base/words.js";

const PAGE_BYTES = 1 << 16;
const MOST_PAGES = 1 << 16;

let bound: { bytes: number | undefined } | undefined;

/** Sets what each memory of this thread may grow to. Call it before any instance is made. */
export function boundMemories(bytes: number | undefined): void {
  bound = { bytes };
}

/** A module that the build compiled from a `wasm` folder. */
export const binaryOf = (name: "random" | "engine"): Buffer<ArrayBuffer> =>
  readFileSync(createRequire(import.meta.url).resolve(`#dist/${name}.wasm`));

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

/** A memory with a page for a module's variables beyond `reservedBytes`. Address space is reserved for each, so a thread makes few. */
export function newMemory(reservedBytes: number): WebAssembly.Memory {
  bound ??= { bytes: ownMemoryBytes() };
  const { bytes } = bound;
  const initial = Math.ceil(reservedBytes / PAGE_BYTES) + 1;
  const maximum =
    bytes === undefined ? undefined : Math.min(Math.max(initial, Math.floor(bytes / PAGE_BYTES)), MOST_PAGES);
  try {
    return new WebAssembly.Memory({ initial, maximum });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    if (addressCap() < Infinity) throw capTooLow(bytes === undefined);
    throw new RunError(
      `the system gives the engine no memory (${messageOf(error)}); free some, or use fewer \`workers\``,
    );
  }
}

/** A new instance of a module, on a memory from `newMemory`. */
export function instantiate<Exports>(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  imports?: WebAssembly.Imports,
): Exports {
  const { exports } = new WebAssembly.Instance(module, { ...imports, env: { memory } });
  // V8 finds the members of a plain copy sooner.
  return (
    bound?.bytes === undefined ? { ...exports } : explainingFullMemory(exports, bound.bytes)
  ) as Exports;
}
