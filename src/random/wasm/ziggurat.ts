// Marsaglia and Tsang, "The ziggurat method for generating random variables", with 256 layers. The layer (bits
// 0-7), the sign (bit 8) and the abscissa (bits 11-63) share no bit, so they are independent.
import { nextBits, unit } from "./xoshiro";

// A table holds, for each of 257 edges, its abscissa and the density there.
const EXPONENTIAL: usize = memory.data(257 * 16, 16);
const NORMAL: usize = memory.data(257 * 16, 16);
const EXPONENTIAL_TAIL = 7.69711747013105;
const NORMAL_TAIL = 3.654152885361009;

function density(table: usize, x: f64): f64 {
  return Math.exp(table === NORMAL ? -0.5 * x * x : -x);
}

function build(table: usize, tail: f64, layerArea: f64): void {
  store<f64>(table, layerArea / density(table, tail));
  let x = tail;
  for (let layer = 1; layer <= 256; layer++) {
    const height = density(table, x);
    store<f64>(table + layer * 16, x);
    store<f64>(table + layer * 16, height, 8);
    const depth = layer < 255 ? -Math.log(layerArea / x + height) : 0;
    x = table === NORMAL ? Math.sqrt(2 * depth) : depth;
  }
}

build(EXPONENTIAL, EXPONENTIAL_TAIL, (EXPONENTIAL_TAIL + 1) * Math.exp(-EXPONENTIAL_TAIL));
build(NORMAL, NORMAL_TAIL, 0.004928673233974658);

function beyondTail(table: usize): f64 {
  while (true) {
    const excess = -Math.log(1 - unit(nextBits()));
    if (table === EXPONENTIAL) return EXPONENTIAL_TAIL + excess;
    const x = excess / NORMAL_TAIL;
    if (-2 * Math.log(1 - unit(nextBits())) > x * x) return NORMAL_TAIL + x;
  }
}

/** The whole method. The fill loops call it for the one draw in fifty that misses its layer's core. */
function settle(table: usize, first: u64): f64 {
  let bits = first;
  while (true) {
    const layer = table + usize(bits & 255) * 16;
    const x = unit(bits) * load<f64>(layer);
    if (x < load<f64>(layer, 16)) return x;
    if (layer === table) return beyondTail(table);
    const low = load<f64>(layer, 8);
    if (low + (load<f64>(layer, 24) - low) * unit(nextBits()) < density(table, x)) return x;
    bits = nextBits();
  }
}

function magnitude(table: usize, bits: u64): f64 {
  const layer = table + usize(bits & 255) * 16;
  const x = unit(bits) * load<f64>(layer);
  return x < load<f64>(layer, 16) ? x : settle(table, bits);
}

export function exponentialFrom(bits: u64): f64 {
  return inline.always(magnitude(EXPONENTIAL, bits));
}

export function normalFrom(bits: u64): f64 {
  return reinterpret<f64>(reinterpret<u64>(inline.always(magnitude(NORMAL, bits))) | ((bits & 256) << 55));
}
