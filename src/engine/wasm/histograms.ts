// The histograms behind quantiles and distributions. The host reads and empties them.
import { BINS, Param, Recorded, TIME_BINS } from "../layout";
import { HISTOGRAMS, RANGES } from "../memory-map";
import { grow } from "./grow";
import { flag } from "./params";
import { state } from "./state";

const FIRST_LEVELS = 64;

/** These two grow with the system. Room for every level would make V8 collect garbage whenever a machine is made. */
@unmanaged
class SizeBins {
  orbit: StaticArray<f64>;
  system: StaticArray<f64>;
}

const sizes = changetype<SizeBins>(memory.data(offsetof<SizeBins>(), 8));

export function clearSizes(): void {
  if (!flag(Param.recordsSizes)) return;
  sizes.orbit = new StaticArray<f64>(FIRST_LEVELS);
  sizes.system = new StaticArray<f64>(FIRST_LEVELS);
  memory.fill(RANGES + 8 * Recorded.orbitSize, 0, 16);
}

function growSizes(level: i32): void {
  const length = min(2 * level, BINS);
  sizes.orbit = grow(sizes.orbit, length);
  sizes.system = grow(sizes.system, length);
}

/** The address of a histogram's first bin. */
export function binsOf(histogram: Recorded): usize {
  if (histogram === Recorded.orbitSize) return changetype<usize>(sizes.orbit);
  if (histogram === Recorded.systemSize) return changetype<usize>(sizes.system);
  return HISTOGRAMS + 8 * TIME_BINS * histogram;
}

export function record(histogram: Recorded, bin: u32, weight: f64): void {
  const range = RANGES + 8 * histogram;
  if (bin - 1 < load<u32>(range)) store<u32>(range, bin - 1);
  if (bin > load<u32>(range, 4)) store<u32>(range, bin, 4);
  const at = binsOf(histogram) + 8 * bin;
  store<f64>(at, load<f64>(at) + weight);
}

export function recordSizes(duration: f64): void {
  const level = min(state.present, BINS - 1);
  if (level >= sizes.system.length) growSizes(level);
  record(Recorded.orbitSize, min(state.orbiting, level), duration);
  record(Recorded.systemSize, level, duration);
}
