import { BLOCK, Chance, Purpose } from "../layout";
import { BLOCKS, CURSORS, TO_MARK } from "../memory-map";
import { refill } from "./host";
import { chance, odds } from "./params";
import { state } from "./state";

function nextBlock(purpose: Purpose): usize {
  const block = BLOCKS + 8 * BLOCK * purpose;
  store<usize>(CURSORS + 8 * purpose, block + 8 * refill(purpose), 4);
  return block;
}

export function forgetDraws(): void {
  memory.fill(CURSORS, 0, 8 * Purpose.count);
}

/** The next draw. It is marked with the customers present and those in the orbit, which weight it in the controls. */
export function drawAmong(purpose: Purpose, present: i32, orbiting: i32): f64 {
  const cursor = CURSORS + 8 * purpose;
  let next = load<usize>(cursor);
  if (next === load<usize>(cursor, 4)) next = nextBlock(purpose);
  store<usize>(cursor, next + 8);
  store<i32>(next, present, TO_MARK);
  store<i32>(next, orbiting, TO_MARK + 4);
  return load<f64>(next);
}

export function draw(purpose: Purpose): f64 {
  const present = state.present;
  const orbiting = state.orbiting;
  return inline.always(drawAmong(purpose, present, orbiting));
}

/** A yes-or-no draw. A certain outcome uses no random number. */
export function tossAmong(purpose: Purpose, present: i32, orbiting: i32): bool {
  if (chance(purpose) !== Chance.sometimes) return chance(purpose) === Chance.always;
  return drawAmong(purpose, present, orbiting) < odds(purpose);
}

export function toss(purpose: Purpose): bool {
  if (chance(purpose) !== Chance.sometimes) return chance(purpose) === Chance.always;
  return draw(purpose) < odds(purpose);
}
