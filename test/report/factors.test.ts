import fc from "fast-check";
import { expect, test } from "vitest";
import { axisValues } from "../../src/model/axis.js";
import { factorsOf } from "../../src/report/charts/factors.js";
import { levelAt, looksLogarithmic } from "../../src/report/charts/grid.js";
import { madeUp } from "./made-up-results.js";

const shape = (vary, scenarios) =>
  factorsOf(madeUp(vary, scenarios).points).map(({ title, labels, numbers }) => [
    title,
    labels.length,
    numbers.map((n) => n.title),
  ]);

test("the grid is recovered from its points", () => {
  expect(shape({ a: "1,2", fixed: "5", b: "0,unlimited,3" }, [])).toEqual([
    ["a", 2, ["a"]],
    ["b", 3, []],
  ]);
  expect(
    shape({ c: "1,1,2" }, [
      { a: 1, b: 5 },
      { a: 2, b: 4 },
    ]),
  ).toEqual([
    ["scenario", 2, ["a", "b"]],
    ["c", 3, ["c"]],
  ]);
  expect(
    shape({}, [
      { name: "x", a: 1 },
      { name: "y", a: 2 },
    ]),
  ).toEqual([["scenario", 2, ["a"]]]);
  expect(shape({}, [])).toEqual([]);
});

test("whatever the scenarios, the factors span the points and give each its own values", () => {
  const value = fc.integer({ min: 1, max: 3 });
  const scenario = fc.record({ name: fc.constantFrom("x", "y"), a: value, b: value }, { requiredKeys: [] });
  const axis = fc.array(value, { minLength: 1, maxLength: 3 });
  const vary = fc.record({ c: axis, d: axis }, { requiredKeys: [] });
  fc.assert(
    fc.property(vary, fc.array(scenario, { maxLength: 6 }), (axes, scenarios) => {
      const { points } = madeUp(axes, scenarios);
      const factors = factorsOf(points);
      expect(factors.reduce((count, { labels }) => count * labels.length, 1)).toBe(points.length);
      for (const factor of factors) {
        for (const { title, values } of factor.numbers)
          expect(points.map((_, i) => values[levelAt(factor, i)])).toEqual(
            points.map((point) => point.parameters[title]),
          );
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ["log:0.01:100:9", true],
  ["log:1:3:20", true],
  ["1,2,5,10,50", true],
  ["0.1:0.9:0.1", false],
  ["1:100:1", false],
  ["0,1,10,100", false],
])("the axis for %s is logarithmic: %s", (axis, expected) => {
  expect(looksLogarithmic(axisValues("a", axis) as number[])).toBe(expected);
});
