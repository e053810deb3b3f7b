import { sharedKernel } from "./kernel.js";
import type { Stream } from "./stream.js";

/** Views of the kernel's block by length, kept so that a fill allocates nothing. */
const views = new Map<number, Float64Array>();

/** xoshiro256++ in the WebAssembly kernel, which all streams share: each lends it its state for one fill. */
export class XoshiroStream implements Stream {
  private readonly kernel = sharedKernel();

  constructor(private readonly state: Uint32Array) {}

  uniform(out: Float64Array, min: number, width: number): void {
    this.kernel.state.set(this.state);
    this.kernel.exports.uniform(out.length, min, width);
    this.collect(out);
  }

  exponential(out: Float64Array, mean: number): void {
    this.kernel.state.set(this.state);
    this.kernel.exports.exponential(out.length, mean);
    this.collect(out);
  }

  lognormal(out: Float64Array, mu: number, sigma: number): void {
    this.kernel.state.set(this.state);
    this.kernel.exports.lognormal(out.length, mu, sigma);
    this.collect(out);
  }

  private collect(out: Float64Array): void {
    let view = views.get(out.length);
    if (!view) {
      const { memory, BLOCK } = this.kernel.exports;
      view = new Float64Array(memory.buffer, BLOCK.value, out.length);
      views.set(out.length, view);
    }
    out.set(view);
    this.state.set(this.kernel.state);
  }
}
