import { atomsOf, type Law } from "../model/law.js";
import { fillOf } from "./fill-of.js";
import { MersenneStream } from "./mersenne-stream.js";
import { Sampler } from "./sampler.js";
import { type Generator, type StreamKey, stateOf } from "./stream.js";
import { XoshiroStream } from "./xoshiro-stream.js";

/** A set of samplers, each on the stream of its own purpose, that can be moved to any replication. */
export class Streams {
  private readonly samplers: Sampler[] = [];
  private key: StreamKey = { seed: 0, replication: 0, pilot: false };

  constructor(private readonly generator: Generator) {}

  /** Draws from `law` times `scale`. A scale other than 1 must make the law's listed values whole. */
  sampler(purpose: number, law: Law, scale = 1): Sampler {
    const whole = atomsOf(law).length > 0;
    const sampler = new Sampler(() => {
      const state = stateOf(this.key, purpose);
      const fill = fillOf(
        law,
        this.generator === "mt19937" ? new MersenneStream(state) : new XoshiroStream(state),
      );
      if (scale === 1) return fill;
      return (out) => {
        fill(out);
        for (let i = 0; i < out.length; i++) out[i] = whole ? Math.round(out[i] * scale) : out[i] * scale;
      };
    });
    this.samplers.push(sampler);
    return sampler;
  }

  restart(key: StreamKey): void {
    this.key = key;
    for (const sampler of this.samplers) sampler.restart();
  }
}
