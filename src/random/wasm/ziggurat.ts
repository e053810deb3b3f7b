// Marsaglia and Tsang, "The ziggurat method for generating random variables", with 256 layers. The layer (bits
// 0-7), the sign (bit 8) and the abscissa (bits 11-63) share no bit, so they are independent.
import { fill, nextBits, unit } from "./xoshiro";

// A table holds, for each of 257 edges, its abscissa and the density there. At CORES from a layer lie its width over
// 2^53 and that of its core, which is all that most draws need.
const CORES = 257 * 16;
const EXPONENTIAL: usize = memory.data(2 * CORES, 16);
const NORMAL: usize = memory.data(2 * CORES, 16);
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
  for (let layer = table; layer < table + 256 * 16; layer += 16) {
    store<f64>(layer, load<f64>(layer) * unit(1 << 11), CORES);
    store<f64>(layer, load<f64>(layer, 16), CORES + 8);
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

/** More than the rounding errors of a density. */
const SLACK = 1e-12;

/** Whether a point of a layer lies under the density. */
function isUnder(table: usize, layer: usize, x: f64, y: f64): bool {
  if (table === EXPONENTIAL) {
    // From the layer's edge the density rises by e^d, which for d < 1 lies between 1 + d + d²/2 and 1 + d + d².
    const d = load<f64>(layer) - x;
    const low = load<f64>(layer, 8);
    if (y < low * (1 - SLACK + d + 0.5 * d * d)) return true;
    if (y > low * (1 + SLACK + d + d * d)) return false;
  }
  return y < density(table, x);
}

/** The whole method. A fill calls it for the one draw in fifty that misses its layer's core. */
function settle(table: usize, first: u64): f64 {
  let bits = first;
  while (true) {
    const layer = table + usize(bits & 255) * 16;
    const x = unit(bits) * load<f64>(layer);
    if (x < load<f64>(layer, 16)) return x;
    if (layer === table) return beyondTail(table);
    const low = load<f64>(layer, 8);
    if (isUnder(table, layer, x, low + (load<f64>(layer, 24) - low) * unit(nextBits()))) return x;
    bits = nextBits();
  }
}

/** The places of the draws that missed, which hold their bits until the fill has drawn for all others. */
const MISSED: usize = memory.data(1024 * 4, 4);
let missed = MISSED;

function valueFrom(table: usize, bits: u64, x: f64, shift: f64, scale: f64): f64 {
  if (table === EXPONENTIAL) return scale * x;
  return shift + scale * reinterpret<f64>(reinterpret<u64>(x) | ((bits & 256) << 55));
}

function putCore(table: usize, at: usize, bits: u64, shift: f64, scale: f64): void {
  const layer = table + usize(bits & 255) * 16;
  const x = f64(i64(bits >> 11)) * load<f64>(layer, CORES);
  if (x < load<f64>(layer, CORES + 8)) store<f64>(at, inline.always(valueFrom(table, bits, x, shift, scale)));
  else {
    store<u64>(at, bits);
    store<usize>(missed, at);
    missed += 4;
  }
}

function settleMissed(table: usize, shift: f64, scale: f64): void {
  for (let entry = MISSED; entry < missed; entry += 4) {
    const at = load<usize>(entry);
    const bits = load<u64>(at);
    store<f64>(at, valueFrom(table, bits, settle(table, bits), shift, scale));
  }
  missed = MISSED;
}

@unmanaged
class Exponentials {
  @inline
  put(at: usize, bits: u64, shift: f64, scale: f64): void {
    inline.always(putCore(EXPONENTIAL, at, bits, shift, scale));
  }
}

@unmanaged
class Normals {
  @inline
  put(at: usize, bits: u64, shift: f64, scale: f64): void {
    inline.always(putCore(NORMAL, at, bits, shift, scale));
  }
}

export function fillExponentials(out: usize, count: i32, mean: f64): void {
  fill<Exponentials>(out, count, 0, mean);
  settleMissed(EXPONENTIAL, 0, mean);
}

export function fillNormals(out: usize, count: i32, mean: f64, deviation: f64): void {
  fill<Normals>(out, count, mean, deviation);
  settleMissed(NORMAL, mean, deviation);
}
