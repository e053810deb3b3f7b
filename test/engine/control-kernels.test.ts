import fc from "fast-check";
import { expect, test } from "vitest";
import { BLOCK, MOST_SLICES, Purpose } from "../../src/engine/layout.js";
import { Machine } from "../../src/engine/machine.js";
import { BLOCKS, KEPT_SUMS, PRODUCTS, READINGS, TO_MARK } from "../../src/engine/memory-map.js";
import { addProducts, productCount } from "../../src/engine/products.js";
import { TALLY_LENGTH } from "../../src/engine/tally.js";

const { exports, views } = new Machine();
const { doubles, integers, results } = views;
const [gaps, durations] = [Purpose.interval, Purpose.service].map((purpose) => BLOCKS + 8 * BLOCK * purpose);

// Sums and products of eighths are exact, so the order of the terms does not matter.
const eighths = (most) => fc.integer({ min: 0, max: 8 * most }).map((whole) => whole / 8);
const exactly = (element, length) => fc.array(element, { minLength: length, maxLength: length });
/** Where a stretch of draws starts: as early or as late in its block as it can, or one off. */
const placeOf = fc.constantFrom(
  () => 0,
  () => 1,
  (count) => BLOCK - count,
  (count) => BLOCK - count - 1,
);

test("the sums of a block are those of just the draws asked for, and leave the draws as they were", () => {
  const draws = fc.array(fc.tuple(eighths(1), fc.nat(50), fc.nat(50)), { minLength: 1, maxLength: 9 });
  const property = fc.property(draws, placeOf, fc.constantFrom(0, 0.3), (rows, place, odds) => {
    const from = place(rows.length);
    const block = doubles.subarray(gaps / 8, gaps / 8 + BLOCK + 1).fill(7);
    for (const [i, [draw, ...marks]] of rows.entries()) {
      block[from + i] = draw;
      integers.set(marks, (gaps + TO_MARK) / 4 + 2 * (from + i));
    }
    const before = block.slice();
    exports.sumBlock(gaps + 8 * from, gaps + TO_MARK + 8 * from, rows.length, 0.25, 2, odds, 0);

    const zs = rows.map(([draw]) => 2 * ((odds ? Number(draw < odds) : draw) - 0.25));
    const sum = (term) => zs.reduce((total, z, i) => total + term(z, rows[i]), 0);
    expect([...results]).toEqual([
      sum((z) => z),
      sum((z) => z ** 2),
      sum((z) => z ** 4),
      sum((z, row) => z * row[1]),
      sum((z, row) => z * row[2]),
    ]);
    expect(Buffer.from(block.slice().buffer).equals(Buffer.from(before.buffer))).toBe(true);
  });
  fc.assert(property, { seed: 31 });
});

test("under Lindley's recursion a draw is weighted by the work ahead of it, whatever lies beyond the last", () => {
  const customers = fc.array(fc.tuple(eighths(3), eighths(3)), { minLength: 1, maxLength: 9 });
  const backlogs = fc.oneof(eighths(4), fc.constant(1e12));
  const property = fc.property(customers, placeOf, backlogs, (rows, place, start) => {
    const from = place(rows.length);
    doubles.fill(NaN, BLOCKS / 8, (BLOCKS + 2 * TO_MARK) / 8);
    let backlog = start;
    const works = rows.map(([gap, duration], i) => {
      doubles[gaps / 8 + from + i] = gap;
      doubles[durations / 8 + from + i] = duration;
      const ahead = [backlog, Math.max(0, backlog - gap)];
      backlog = ahead[1] + duration;
      return ahead;
    });
    exports.runLindley(from, from + rows.length, start);

    for (const [kind, block] of [gaps, durations].entries()) {
      exports.sumBlock(block + 8 * from, block + TO_MARK + 8 * from, rows.length, 1, 1, 0, 3);
      const weighted = (cap) =>
        rows.reduce(
          (sum, row, i) => sum + (row[kind] - 1) * Math.min(Math.floor(works[i][kind] * (64 / 3)), cap),
          0,
        );
      expect([results[3], results[4]]).toEqual([weighted(2 ** 31 - 1), weighted(128)]);
    }
  });
  fc.assert(property, { seed: 32 });
});

test("the products of slices are those of addProducts, without the sums that stayed at zero", () => {
  const shapes = fc.tuple(fc.integer({ min: 1, max: MOST_SLICES }), fc.nat(4 * Purpose.count + 5));
  const cases = shapes.chain(([slices, controls]) =>
    fc.tuple(
      exactly(exactly(eighths(20), controls + TALLY_LENGTH), slices + 1),
      fc.constant(controls),
      fc.subarray([...Array(TALLY_LENGTH).keys()]),
    ),
  );
  const property = fc.property(cases, ([readings, controls, still]) => {
    for (const reading of readings) for (const sum of still) reading[controls + sum] = 5;
    doubles.set(readings.flat(), READINGS / 8);
    const kept = exports.multiplySlices(readings.length - 1, controls);

    const gains = readings.slice(1).map((reading, i) => reading.map((value, j) => value - readings[i][j]));
    const moved = [...Array(TALLY_LENGTH).keys()].filter((sum) => gains.some((gain) => gain[controls + sum]));
    const expected = new Float64Array(productCount(controls, moved.length));
    for (const gain of gains)
      addProducts(
        expected,
        gain.slice(0, controls),
        moved.map((sum) => gain[controls + sum]),
      );
    expect([...integers.subarray(KEPT_SUMS / 4, KEPT_SUMS / 4 + kept)]).toEqual(moved);
    expect(doubles.subarray(PRODUCTS / 8, PRODUCTS / 8 + expected.length).join()).toBe(expected.join());
  });
  fc.assert(property, { seed: 33, numRuns: 40 });
});
