import { expect, test } from "vitest";
import { differenceLine, readingOf, valueLine } from "../../src/report/reading.js";

const estimate = ([mean, low, high]) => ({ mean, low, high });
const noEvents = (metric, of?) => [{ code: "no-events", message: "", metrics: [metric], of }];

// A window has no warning of its own, so each must read the same with one and without.
test.each([
  ["lossProbability", [0, 0, 2.9957e-6], "0 (none seen; up to 3.00e-6)"],
  ["waitTime", [0, 0, null], "0 (none seen)"],
  ["attempts", [1, 1, null], "1 (no exception seen)"],
  ["idleFraction", [1, null, 1], "1 (no exception seen)"],
])("%s at %j reads %s", (metric, value, text) => {
  for (const warnings of [[], noEvents(metric)])
    expect(valueLine(readingOf({ metrics: { [metric]: estimate(value) }, warnings }, metric))).toBe(text);
});

test.each([
  ["downFraction", [0, 0, 0], "0 (no variation)"],
  ["waitTimeP50", [0, 0, 0], "0 [0, 0]"],
  ["waitTimeP50", [0, 0, null], "0 (no upper bound)"],
  ["waitTimeP90", [2512, 2500, null], "2510 (at least 2500)"],
])("%s at %j is no unseen event, and reads %s", (metric, value, text) => {
  expect(valueLine(readingOf({ metrics: { [metric]: estimate(value) } }, metric))).toBe(text);
});

test("a bound near 1 keeps the digits that tell it from 1", () => {
  const metrics = { blockingProbability: estimate([1, 1 - 3e-6, 1]) };
  const row = { metrics, warnings: noEvents("blockingProbability") };
  expect(valueLine(readingOf(row, "blockingProbability"))).toMatch(
    /^1 \(no exception seen; down to 0\.99999[67]/,
  );
});

test.each([
  [[2, 1, 3], [0, 0, 0], "0 (none seen)"],
  [[2, 1, 3], [0, null, null], "0 (none seen)", "differences"],
  [[2, 1, 3], [0, -0.002, 0.002], "0 (none seen; -0.00200 to 0.00200)", "differences"],
  [[2, 1, 3], [0.5, 0.4, 0.6], "+0.500 [0.400, 0.600]"],
  [[4, 4, 4], [0, 0, 0], "0 (no variation)"],
])("beside %j a difference of %j reads %s", (value, difference, text, of?) => {
  const row = {
    metrics: { waitTime: estimate(value) },
    differences: { waitTime: estimate(difference) },
    warnings: of ? noEvents("waitTime", of) : [],
  };
  const reading = readingOf(row, "waitTime");
  expect(differenceLine(reading)).toBe(text);
  expect(reading.warnings).toEqual([]);
});
