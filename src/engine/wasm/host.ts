// What the engine imports from machine.ts.

/** Writes the next draws of a purpose to its block, and returns how many. */
export declare function refill(purpose: i32): i32;

/** Throws: too many customers are present. */
export declare function overload(): void;

/** `customer` is the order of arrival, or 0 for none. */
export declare function traceEvent(
  time: f64,
  event: i32,
  customer: f64,
  outcome: i32,
  busy: i32,
  down: i32,
  buffer: i32,
  orbit: i32,
  priorityQueue: i32,
): void;

/** Writes a List to an address, as doubles. */
export declare function writeList(list: i32, address: usize): void;

export declare function drawPoisson(mean: f64): f64;

/** Takes the bins of a customer's times, by the window in which it arrived. */
export declare function recordInWindow(window: i32, waitBin: u32, sojournBin: u32): void;

export declare function traceSkipped(time: f64, customer: f64): void;
