import { atomsOf, type Law } from "../laws/law.js";
import { fillOf } from "./fill-of.js";
import { MersenneStream } from "./mersenne-stream.js";
import { type Fill, Source } from "./source.js";
import { type Generator, type StreamKey, stateOf } from "./stream.js";
import { XoshiroStream } from "./xoshiro-stream.js";

function scaled(fill: Fill, scale: number, whole: boolean): Fill {
  if (scale === 1) return fill;
  return (out) => {
    fill(out);
    for (let i = 0; i < out.length; i++) out[i] = whole ? Math.round(out[i] * scale) : out[i] * scale;
  };
}

/** A set of sources, each on the stream of its own purpose, that can be moved to any replication. */
export class Streams {
  private readonly sources: Source[] = [];
  private key: StreamKey = { seed: 0, replication: 0, pilot: false };

  constructor(private readonly generator: Generator) {}

  /** Draws from `law` times `scale`, through `transform`. A scale other than 1 must make the law's listed values whole. */
  source(purpose: number, law: Law, scale = 1, transform = (fill: Fill): Fill => fill): Source {
    const source = new Source(() => {
      const state = stateOf(this.key, purpose);
      const stream = this.generator === "mt19937" ? new MersenneStream(state) : new XoshiroStream(state);
      return transform(scaled(fillOf(law, stream), scale, atomsOf(law).length > 0));
    });
    this.sources.push(source);
    return source;
  }

  restart(key: StreamKey): void {
    this.key = key;
    for (const source of this.sources) source.restart();
  }
}
