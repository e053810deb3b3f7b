import { expect, test } from "vitest";
import { warningLines } from "../../src/report/warnings.js";
import { madeUp } from "./made-up-results.js";

const unstable = (message: string) => ({ warnings: [{ code: "unstable" as const, message }] });

test("a few warnings are each given in full, with their code and point", () => {
  expect(warningLines(madeUp())).toEqual([]);
  expect(warningLines(madeUp({}, [], () => unstable("load\n2")))).toEqual([
    "warning [unstable] load\\u000a2",
  ]);
  expect(
    warningLines(madeUp({ servers: "3,2,1" }, [], (_, i) => (i > 0 ? unstable(`load ${i}`) : {}))),
  ).toEqual([
    "warning [unstable] point 2 (servers=2): load 1",
    "warning [unstable] point 3 (servers=1): load 2",
  ]);
});

test("thousands of warnings take a line for each code", () => {
  const results = madeUp({ servers: "1:2000:1" }, [], (_, i) => ({
    warnings: [
      { code: "partial", message: "not finished" },
      ...(i === 4 || i >= 1000 ? unstable(`load ${i}`).warnings : []),
    ],
  }));
  expect(warningLines(results)).toEqual([
    "warning [partial] all 2,000 points: not finished",
    "warning [unstable] 1,001 of 2,000 points (5, 1001-2000); the first is point 5 (servers=5): load 4",
  ]);
});
