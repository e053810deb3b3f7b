import { expect, test } from "vitest";
import { roundStep, windowLabels } from "../../src/report/clock.js";

test.each([
  [3600, 86_400, "s", "23:00 to 24:00"],
  [30, 720, "min", "11:30 to 12:00"],
  [0.5, 3, "h", "2:30 to 3:00"],
  [450, 9000, "s", "2:22:30 to 2:30:00"],
  [6, 72, "h", "2 d 18:00 to 3 d 0:00"],
  [24, 168, "h", "6 d to 7 d"],
  [300, 3000, "s", "45 min to 50 min"],
  [200, 3000, "s", "2800 s to 3000 s"],
  [0.25, 1, "s", "0.75 s to 1 s"],
  [3600, 86_400, undefined, "82800 to 86400"],
])("the last window of %d in %d %s is %s", (step, end, unit, label) => {
  const bounds = [
    [0, step],
    [end - step, end],
  ];
  expect(windowLabels(bounds, unit)[1]).toBe(label);
});

test("an axis steps by round times", () => {
  expect([roundStep(86_400, 8, "s"), roundStep(720, 12, "min"), roundStep(400, 4, "ms")]).toEqual([
    10_800, 60, 100,
  ]);
});
