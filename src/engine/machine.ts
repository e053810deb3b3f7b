import { instantiate, newMemory } from "../random/instantiate.js";
import { Sampler } from "../random/sampler.js";
import { stdlib } from "../random/stdlib.js";
import { blockAt, DrawBlocks } from "./draw-blocks.js";
import type { Bins } from "./engine.js";
import type { Exports } from "./engine-exports.js";
import { BINS, BLOCK, type List, Param, Purpose, type Recorded } from "./layout.js";
import { CHANCES, ODDS, RANGES, REALS, RESULTS, SCRATCH, SYSTEM, TO_MARK, WHOLES } from "./memory-map.js";
import { overload } from "./overload.js";
import type { Setup } from "./setup.js";
import { TALLY_LENGTH, type Tally } from "./tally.js";
import type { Tracer } from "./tracer.js";
import { generalVariant, type Variant, variantAfter } from "./variants.js";
import type { WindowTimes } from "./window-times.js";

interface Views {
  tally: Tally;
  bytes: Uint8Array;
  doubles: Float64Array;
  integers: Int32Array;
  scratch: Float64Array;
  /** Those of Lindley's recursion. */
  waits: Float64Array;
  results: Float64Array;
  /** By purpose and length, so that a refill allocates nothing. */
  blocks: Float64Array[][];
}

/** A few milliseconds' work. */
const DRAWS_PER_TUNING = 1 << 19;

/** The WebAssembly engine on a memory of its own. It holds one replication, until the next is started on it. */
export class Machine {
  exports: Exports;
  private readonly memory = newMemory(SYSTEM);
  private readonly instances = new Map<Variant, Exports>();
  private variant = generalVariant();
  /** Since the last tuning. */
  private drawn = 0;
  readonly blocks = new DrawBlocks(this);
  private cached: Views | undefined;
  private setup: Setup | undefined;
  private tracer: Tracer | undefined;
  private windowTimes: WindowTimes | undefined;
  private poisson: ((mean: number) => number) | undefined;

  constructor() {
    this.exports = this.instanceOf(this.variant);
  }

  private instanceOf(variant: Variant): Exports {
    const exports =
      this.instances.get(variant) ??
      instantiate<Exports>(variant.module, this.memory, {
        host: {
          refill: (purpose: Purpose): number => this.refill(purpose),
          overload: (): never => {
            throw overload();
          },
          writeList: (list: List, address: number): void =>
            this.views.doubles.set((this.setup as Setup).lists[list], address / 8),
          drawPoisson: (mean: number): number => this.drawPoisson(mean),
          recordInWindow: (window: number, waitBin: number, sojournBin: number): void =>
            this.windowTimes?.record(window, waitBin, sojournBin),
          traceEvent: (...event: Parameters<Tracer["record"]>): void => this.tracer?.record(...event),
          traceSkipped: (time: number, customer: number): void => this.tracer?.skipped(time, customer),
        },
      });
    this.instances.set(variant, exports);
    return exports;
  }

  /** Goes on with other code for the same rules. All its state is in the memory, but for the end of its heap. */
  use(variant: Variant): void {
    if (variant === this.variant) return;
    const end = this.exports.heapEnd();
    this.variant = variant;
    this.exports = this.instanceOf(variant);
    this.exports.setHeapEnd(end);
  }

  /** To be called between stretches of work: moves to the best variant for the model, now and then. */
  tune(): void {
    if (this.drawn < DRAWS_PER_TUNING) return;
    this.use(variantAfter(this.drawn, this.views.integers));
    this.drawn = 0;
  }

  /** Views of the memory. Its growth detaches them, which empties them. */
  get views(): Views {
    if (this.cached && this.cached.tally.length > 0) return this.cached;
    const { buffer } = this.memory;
    const tally = new Float64Array(buffer, this.exports.TALLY.value, TALLY_LENGTH);
    this.cached = {
      tally,
      bytes: new Uint8Array(buffer),
      doubles: new Float64Array(buffer),
      integers: new Int32Array(buffer),
      blocks: Array.from({ length: Purpose.count }, () => []),
      scratch: new Float64Array(buffer, SCRATCH, BLOCK),
      waits: new Float64Array(buffer, blockAt(Purpose.service) + TO_MARK, BLOCK),
      results: new Float64Array(buffer, RESULTS, 5),
    };
    return this.cached;
  }

  start(setup: Setup, tracer?: Tracer, windowTimes?: WindowTimes): void {
    const { doubles, integers } = this.views;
    this.setup = setup;
    this.tracer = tracer;
    this.windowTimes = windowTimes;
    this.poisson = undefined;
    doubles.set(setup.params, REALS / 8);
    integers.set(setup.params, WHOLES / 4);
    doubles.set(setup.odds, ODDS / 8);
    integers.set(setup.chances, CHANCES / 4);
    if (!this.variant.suits(integers)) this.use(generalVariant());
    this.blocks.start(setup);
    this.exports.start();
  }

  private drawPoisson(mean: number): number {
    if (!this.poisson) {
      const uniform = new Sampler((this.setup as Setup).sources[Purpose.unseenRetrials]);
      this.poisson = stdlib().poisson.factory({ prng: () => uniform.next() });
    }
    return this.poisson(mean);
  }

  private refill(purpose: Purpose): number {
    const length = this.blocks.refill(purpose);
    this.drawn += length;
    return length;
  }

  /** A copy of the whole system, in the memory of an earlier one if that is of the right size. */
  save(earlier?: Uint8Array): Uint8Array {
    const end = this.exports.heapEnd();
    const system = this.views.bytes.subarray(SYSTEM, end);
    if (earlier?.length !== system.length) return system.slice();
    earlier.set(system);
    return earlier;
  }

  /** Goes back to a saved system. The random numbers go on. */
  restore(saved: Uint8Array): void {
    this.exports.setHeapEnd(SYSTEM + saved.length);
    this.views.bytes.set(saved, SYSTEM);
  }

  muteHistograms(muted: boolean): void {
    for (const param of [Param.recordsTimes, Param.recordsSizes])
      this.views.integers[WHOLES / 4 + param] = muted ? 0 : (this.setup as Setup).params[param];
  }

  /** Returns a histogram's content and empties it. */
  takeBins(histogram: Recorded): Bins {
    const { doubles, integers } = this.views;
    const zero = this.exports.binsOf(histogram) / 8;
    const range = RANGES / 4 + 2 * histogram;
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
