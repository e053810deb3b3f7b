// The inner loop of lindley.ts, over the draws from `from` up to `to` of the present blocks.
import { BLOCK, Purpose } from "../layout";
import { BLOCKS, RESULTS, TO_MARK } from "../memory-map";

const GAPS = BLOCKS + 8 * BLOCK * Purpose.interval;
const DURATIONS = BLOCKS + 8 * BLOCK * Purpose.service;

/**
 * Marks each draw with the work ahead of it, which for a service is the customer's wait. Writes to RESULTS the sums of
 * gaps, idle times, waits, services and customers who wait.
 */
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
    store<f64>(at, f64x2.extract_lane(lanes, 0) + duration, GAPS + TO_MARK);
    // The difference does not wait for the step before, which is what bounds the speed.
    const left = f64x2.add(lanes, f64x2.splat(duration - gap));
    lanes = f64x2.pmax(f64x2.splat(0), left);
    const wait = f64x2.extract_lane(lanes, 0);
    store<f64>(at, wait, DURATIONS + TO_MARK);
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
