import { instantiate } from "../random/instantiate.js";
import { FIRST_BLOCK } from "../random/source.js";
import type { Bins } from "./engine.js";
import { BINS, BLOCK, Purpose, type Recorded } from "./layout.js";
import { overload } from "./overload.js";
import type { Setup } from "./setup.js";
import { TALLY_LENGTH, type Tally } from "./tally.js";
import type { Tracer } from "./tracer.js";

/** The exports of wasm/index.ts. The names in capitals are addresses. */
interface Exports
  extends Record<
    "BLOCKS" | "ODDS" | "REALS" | "WHOLES" | "HISTOGRAMS" | "RANGES" | "TALLY",
    WebAssembly.Global
  > {
  memory: WebAssembly.Memory;
  start(): void;
  advance(arrivals: number, stop: number, budget: number): number;
  advanceCounting(arrivals: number, budget: number): number;
  present(): number;
  peakOrbit(): number;
  skipped(): number;
  ticksPassed(): number;
  allocated(): number;
}

interface Views {
  tally: Tally;
  doubles: Float64Array;
  integers: Int32Array;
  /** By purpose and length, so that a refill allocates nothing. */
  blocks: Float64Array[][];
}

/** An instance of the WebAssembly engine. It holds one replication, until the next is started on it. */
export class Machine {
  readonly exports: Exports;
  private readonly at: Record<
    "blocks" | "odds" | "reals" | "wholes" | "histograms" | "ranges" | "tally",
    number
  >;
  private cached: Views | undefined;
  private setup: Setup | undefined;
  private tracer: Tracer | undefined;

  constructor() {
    this.exports = instantiate<Exports>("engine", {
      host: {
        refill: (purpose: Purpose): number => this.refill(purpose),
        overload: (): never => {
          throw overload();
        },
        traceEvent: (...event: Parameters<Tracer["record"]>): void => this.tracer?.record(...event),
        traceSkipped: (time: number, customer: number): void => this.tracer?.skipped(time, customer),
      },
    });
    const { BLOCKS, ODDS, REALS, WHOLES, HISTOGRAMS, RANGES, TALLY } = this.exports;
    this.at = {
      blocks: BLOCKS.value,
      odds: ODDS.value / 8,
      reals: REALS.value / 8,
      wholes: WHOLES.value / 4,
      histograms: HISTOGRAMS.value / 8,
      ranges: RANGES.value / 4,
      tally: TALLY.value,
    };
  }

  /** Views of the memory. Its growth detaches them, which empties them. */
  get views(): Views {
    if (this.cached && this.cached.tally.length > 0) return this.cached;
    const { buffer } = this.exports.memory;
    const tally = new Float64Array(buffer, this.at.tally, TALLY_LENGTH);
    this.cached = {
      tally,
      doubles: new Float64Array(buffer),
      integers: new Int32Array(buffer),
      blocks: Array.from({ length: Purpose.count }, () => []),
    };
    return this.cached;
  }

  start(setup: Setup, tracer?: Tracer): void {
    const { doubles, integers } = this.views;
    this.setup = setup;
    this.tracer = tracer;
    doubles.set(setup.params, this.at.reals);
    integers.set(setup.params, this.at.wholes);
    doubles.set(setup.odds, this.at.odds);
    this.exports.start();
  }

  private refill(purpose: Purpose): number {
    const source = (this.setup as Setup).sources[purpose];
    const { doubles, blocks } = this.views;
    const length = source.nextLength;
    const first = this.at.blocks / 8 + BLOCK * purpose;
    blocks[purpose][length / FIRST_BLOCK] ??= doubles.subarray(first, first + length);
    source.fill(blocks[purpose][length / FIRST_BLOCK]);
    return length;
  }

  /** Returns a histogram's content and empties it. */
  takeBins(histogram: Recorded): Bins {
    const { doubles, integers } = this.views;
    const zero = this.at.histograms + BINS * histogram;
    const range = this.at.ranges + 2 * histogram;
    const bins: Bins = [];
    const take = (bin: number): void => {
      if (doubles[zero + bin] > 0) bins.push(bin, doubles[zero + bin]);
      doubles[zero + bin] = 0;
    };
    take(0);
    for (let bin = integers[range] + 1; bin <= integers[range + 1]; bin++) take(bin);
    integers[range] = BINS;
    integers[range + 1] = 0;
    return bins;
  }
}

/** WebAssembly memory never shrinks, so a machine that has grown past this is let go. */
const MOST_KEPT_BYTES = 1 << 28;
const machines: Machine[] = [];

/** A machine of this thread, for work that is done before anything else asks for the same lane. */
export function sharedMachine(lane = 0): Machine {
  if (!machines[lane] || machines[lane].views.doubles.byteLength > MOST_KEPT_BYTES)
    machines[lane] = new Machine();
  return machines[lane];
}
