import fc from "fast-check";
import { expect, test } from "vitest";
import { estimateLine, estimateText, exactText } from "../../src/report/digits.js";

test.each([
  [9.6123, 9.5517, 9.6729, "9.612 [9.551, 9.673]"],
  [0.4, 0.3, 0.5, "0.400 [0.300, 0.500]"],
  [123456, 118900, 128100, "123500 [118900, 128100]"],
  [-0.0001, -0.5, 0.5, "0.00 [-0.50, 0.50]"],
  [1.234e-7, 1.01e-7, 1.557e-7, "1.23e-7 [1.01e-7, 1.56e-7]"],
  [4.5678e25, 4.4e25, 4.71e25, "4.57e25 [4.40e25, 4.71e25]"],
  [1e-6, 2.5e-8, 5.57e-6, "1.00e-6 [2e-8, 5.57e-6]"],
  [1, 0.99963, 1, "1.00000 [0.99963, 1.00000]"],
  [2.5, 2.5, 2.5, "2.5 (no variation)"],
  [1, 1 - 2e-16, 1 + 2e-16, "1 (no variation)"],
  [3.14321, null, null, "3.14 (no interval)"],
  [3.14321, 2.7189, null, "3.14 (at least 2.71)"],
  [2500, 2500, null, "at least 2500"],
  [3.14321, 0, null, "3.14 (no upper bound)"],
  [2.2e-10, 1.71e-10, 2.83e-10, "2.20e-10 [1.71e-10, 2.83e-10]"],
  [3.14321, null, 4.001, "3.14 (at most 4.01)"],
])("%d in [%d, %d] reads %s", (mean, low, high, text) => {
  expect(estimateLine({ mean, low, high })).toBe(text);
});

test("printed bounds hold the true ones and widen them little, at any magnitude", () => {
  const share = fc.double({ min: 1e-9, max: 10, noNaN: true });
  const mantissa = fc.integer({ min: -99_999, max: 99_999 }).filter(Boolean);
  fc.assert(
    fc.property(mantissa, fc.integer({ min: -60, max: 60 }), share, share, (digits, power, below, above) => {
      const mean = digits * 10 ** power;
      const [low, high] = [mean - Math.abs(mean) * below, mean + Math.abs(mean) * above];
      const text = estimateText({ mean, low, high });
      const [shownLow, shownHigh] = JSON.parse(text.interval);
      expect(shownLow).toBeLessThanOrEqual(low);
      expect(shownHigh).toBeGreaterThanOrEqual(high);
      expect(shownHigh - shownLow).toBeLessThan(1.11 * (high - low));
      expect(Math.abs(Number(text.mean) - mean)).toBeLessThan(0.03 * (high - low));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("an exact value has the digits that it takes to compare it with the estimate", () => {
  expect(exactText(2 / 3)).toBe("0.666667");
  expect(exactText(2 / 3, { mean: 0.6666667, low: 0.6666662, high: 0.6666672 })).toBe("0.66666667");
});
