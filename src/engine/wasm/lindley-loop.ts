// The inner loops of lindley.ts, over the draws from `from` up to `to` of the present blocks.
import { BLOCK, Purpose } from "../layout";
import { BLOCKS, RESULTS, SCRATCH, TO_MARK } from "../memory-map";

const GAPS = BLOCKS + 8 * BLOCK * Purpose.interval;
const DURATIONS = BLOCKS + 8 * BLOCK * Purpose.service;
/** Marks are whole numbers, so they count work in such parts of a mean service. */
const MARKS_PER_SERVICE = 64;

/** Writes the waits to SCRATCH, and to RESULTS the sums of gaps, idle times, waits, services and customers who wait. */
export function runLindley(from: i32, to: i32, backlog: f64): void {
  // Only its first lane counts. A vector's maximum takes one instruction, and a number's a branch.
  let lanes = f64x2.splat(backlog);
  let duration: f64 = 0;
  let time: f64 = 0;
  let idle: f64 = 0;
  let waits: f64 = 0;
  let services: f64 = 0;
  let delayed = 0;
  for (let at: usize = 8 * from, end: usize = 8 * to; at < end; at += 8) {
    const gap = load<f64>(at, GAPS);
    // The difference does not wait for the step before, which is what bounds the speed.
    const left = f64x2.add(lanes, f64x2.splat(duration - gap));
    lanes = f64x2.pmax(f64x2.splat(0), left);
    const wait = f64x2.extract_lane(lanes, 0);
    store<f64>(at, wait, SCRATCH);
    duration = load<f64>(at, DURATIONS);
    time += gap;
    idle += wait - f64x2.extract_lane(left, 0);
    waits += wait;
    services += duration;
    delayed += i32(wait > 0);
  }
  store<f64>(RESULTS, time);
  store<f64>(RESULTS, idle, 8);
  store<f64>(RESULTS, waits, 16);
  store<f64>(RESULTS, services, 24);
  store<f64>(RESULTS, delayed, 32);
}

/** For each of two amounts of work, its whole part and that part capped: two integers in each lane. */
function marksOf(works: v128): v128 {
  // Added to 2^52, a whole number shows in the low bits. That is several times faster than a conversion.
  const offset = f64x2.splat(4503599627370496);
  const bounded = f64x2.pmin(works, f64x2.splat(i32.MAX_VALUE));
  const wholes = v128.xor(f64x2.add(f64x2.floor(bounded), offset), offset);
  return v128.or(wholes, i64x2.shl(i32x4.min_s(wholes, i32x4.splat(2 * MARKS_PER_SERVICE)), 32));
}

/**
 * Marks the draws of the last `runLindley` with the work ahead of each, and with that work capped, which tells whether
 * the server may fall idle.
 */
export function markLindley(from: i32, to: i32, backlog: f64, meanService: f64): void {
  const scale = f64x2.splat(MARKS_PER_SERVICE / meanService);
  let earlier = f64x2.splat(backlog);
  let at: usize = 8 * from;
  // An odd count marks one draw too many: one that is yet to be used, or of a purpose that this method lacks.
  const end: usize = 8 * to;
  do {
    const waits = v128.load(at, SCRATCH);
    const backlogs = f64x2.add(waits, v128.load(at, DURATIONS));
    const before = v128.shuffle<f64>(earlier, backlogs, 1, 2);
    v128.store(at, marksOf(f64x2.mul(before, scale)), GAPS + TO_MARK);
    v128.store(at, marksOf(f64x2.mul(waits, scale)), DURATIONS + TO_MARK);
    earlier = backlogs;
    at += 16;
  } while (at < end);
}
