// Where the engine and its host exchange data, as byte addresses. Both compilers read this file.
import { ATTEMPT_BINS, BLOCK, MOST_SLICES, Param, Purpose, TIME_BINS } from "./layout";
import { TALLY_LENGTH } from "./tally";

/** Every Param as a double and as an integer, and the probability of each yes-or-no Purpose. */
export const REALS = 1024;
export const ODDS = REALS + 8 * Param.count;
export const WHOLES = ODDS + 8 * Purpose.count;
/** The Chance of each Purpose. */
export const CHANCES = WHOLES + 4 * Param.count;
/** For each purpose, the address of its next draw and the end of its draws. */
export const CURSORS = (CHANCES + 4 * Purpose.count + 7) & ~7;
/** For each histogram, the lowest bin in use less one, and the highest. Bin 0 may lie far from the rest, so it does not count. */
export const RANGES = CURSORS + 8 * Purpose.count;
export const BLOCKS = (RANGES + 5 * 8 + 63) & ~63;
/** From a draw to its mark: eight bytes that give the state in which it was used. The 2 KiB keep the two apart in the cache. */
export const TO_MARK = 8 * BLOCK * Purpose.count + 2048;
/** A block with room for a pair that reaches past its end, and a few numbers. They hold nothing for long. */
export const SCRATCH = BLOCKS + 2 * TO_MARK;
export const RESULTS = SCRATCH + 8 * BLOCK + 64;
/** A purpose gives up to four controls, and a steady state five more. */
const MOST_CONTROLS = 4 * Purpose.count + 5;
const READING_BYTES = 8 * (MOST_CONTROLS + TALLY_LENGTH);
/** The readings of a ControlLog, what they gained in each slice, the sums that moved, and the products. */
export const READINGS = RESULTS + 64;
export const GAINS = READINGS + (MOST_SLICES + 1) * READING_BYTES;
export const KEPT_SUMS = GAINS + MOST_SLICES * READING_BYTES;
export const PRODUCTS = KEPT_SUMS + 8 * TALLY_LENGTH;
/** Those of the two times, and of attempts. */
export const HISTOGRAMS = PRODUCTS + MOST_CONTROLS * READING_BYTES;
/** The compiler puts the engine's variables from here on, and its heap after them. So one copy saves a whole system. */
export const SYSTEM = (HISTOGRAMS + 8 * (2 * TIME_BINS + ATTEMPT_BINS) + 63) & ~63;
