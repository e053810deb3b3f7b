import { BLOCK, Purpose } from "../layout";
import { refill } from "./host";
import { odds } from "./params";

export const BLOCKS: usize = memory.data(8 * BLOCK * Purpose.count, 64);
/** For each purpose, the address of its next draw and the end of its draws. */
const CURSORS: usize = memory.data(8 * Purpose.count, 8);

function nextBlock(purpose: Purpose): usize {
  const block = BLOCKS + 8 * BLOCK * purpose;
  store<usize>(CURSORS + 8 * purpose, block + 8 * refill(purpose), 4);
  return block;
}

export function forgetDraws(): void {
  memory.fill(CURSORS, 0, 8 * Purpose.count);
}

export function draw(purpose: Purpose): f64 {
  const cursor = CURSORS + 8 * purpose;
  let next = load<usize>(cursor);
  if (next === load<usize>(cursor, 4)) next = nextBlock(purpose);
  store<usize>(cursor, next + 8);
  return load<f64>(next);
}

/** A yes-or-no draw. A certain outcome uses no random number. */
export function toss(purpose: Purpose): bool {
  const probability = odds(purpose);
  return probability > 0 && (probability === 1 || draw(purpose) < probability);
}
