import { kernel, kernelState } from "./kernel.js";
import type { Stream } from "./stream.js";

/** Views of the kernel's block by length, kept so that a fill allocates nothing. */
const views = new Map<number, Float64Array>();

/** xoshiro256++ in the WebAssembly kernel, which all streams share: each lends it its state for one fill. */
export class XoshiroStream implements Stream {
  constructor(private readonly state: Uint32Array) {}

  uniform(out: Float64Array, min: number, width: number): void {
    kernelState.set(this.state);
    kernel.uniform(out.length, min, width);
    this.collect(out);
  }

  exponential(out: Float64Array, mean: number): void {
    kernelState.set(this.state);
    kernel.exponential(out.length, mean);
    this.collect(out);
  }

  lognormal(out: Float64Array, mu: number, sigma: number): void {
    kernelState.set(this.state);
    kernel.lognormal(out.length, mu, sigma);
    this.collect(out);
  }

  private collect(out: Float64Array): void {
    let view = views.get(out.length);
    if (!view) {
      view = new Float64Array(kernel.memory.buffer, kernel.BLOCK.value, out.length);
      views.set(out.length, view);
    }
    out.set(view);
    this.state.set(kernelState);
  }
}
