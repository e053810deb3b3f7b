import type { Law } from "../laws/law.js";
import { fillOf } from "./fill-of.js";
import { MersenneStream } from "./mersenne-stream.js";
import { type Fill, Source } from "./source.js";
import { type Generator, type Stream, type StreamKey, stateOf } from "./stream.js";
import { XoshiroStream } from "./xoshiro-stream.js";

/** A set of sources, each on the stream of its own purpose, that can be moved to any replication. */
export class Streams {
  private readonly sources: Source[] = [];
  private key: StreamKey = { seed: 0, replication: 0, pilot: false };

  constructor(private readonly generator: Generator) {}

  /** Draws from `law`, through `transform`. */
  source(purpose: number, law: Law, transform = (fill: Fill): Fill => fill): Source {
    return this.sourceFrom(purpose, false, (stream) => transform(fillOf(law, stream)));
  }

  /** Draws by what `open` makes of the purpose's stream, in blocks unless it is `single`. */
  sourceFrom(purpose: number, single: boolean, open: (stream: Stream) => Fill): Source {
    const source = new Source(() => {
      const state = stateOf(this.key, purpose);
      const stream = this.generator === "mt19937" ? new MersenneStream(state) : new XoshiroStream(state);
      return open(stream);
    }, single);
    this.sources.push(source);
    return source;
  }

  restart(key: StreamKey): void {
    this.key = key;
    for (const source of this.sources) source.restart();
  }
}
