import { instantiate } from "./instantiate.js";

/** The exports of wasm/index.ts. */
interface Kernel {
  memory: WebAssembly.Memory;
  STATE: WebAssembly.Global;
  BLOCK: WebAssembly.Global;
  philox(out: number, c0: number, c1: number, c2: number, c3: number, key0: number, key1: number): void;
  fillBits(out: number, count: number): void;
  uniform(count: number, min: number, width: number): void;
  exponential(count: number, mean: number): void;
  lognormal(count: number, mu: number, sigma: number): void;
}

export const kernel = instantiate<Kernel>("random");

/** The generator's 256 bits, in the kernel's memory. */
export const kernelState = new Uint32Array(kernel.memory.buffer, kernel.STATE.value, 8);
