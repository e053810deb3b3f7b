import { binaryOf, instantiate, newMemory } from "./instantiate.js";

/** The exports of wasm/index.ts. */
interface Exports {
  memory: WebAssembly.Memory;
  STATE: WebAssembly.Global;
  BLOCK: WebAssembly.Global;
  philox(out: number, c0: number, c1: number, c2: number, c3: number, key0: number, key1: number): void;
  fillBits(out: number, count: number): void;
  uniform(count: number, min: number, width: number): void;
  exponential(count: number, mean: number): void;
  exponentiate(count: number): void;
  lognormal(count: number, mu: number, sigma: number): void;
}

export interface Kernel {
  exports: Exports;
  /** The generator's 256 bits, in the kernel's memory. */
  state: Uint32Array;
}

let kernel: Kernel | undefined;

/** This thread's kernel. It is made at first use, so that an import reserves no address space. */
export function sharedKernel(): Kernel {
  if (!kernel) {
    const exports = instantiate<Exports>(new WebAssembly.Module(binaryOf("random")), newMemory(0));
    kernel = { exports, state: new Uint32Array(exports.memory.buffer, exports.STATE.value, 8) };
  }
  return kernel;
}
