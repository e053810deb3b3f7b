import { expect, test } from "vitest";
import { convertTime, parseQuantity, type TimeUnit, valueIn } from "../../src/base/units.js";

test.each<[string, TimeUnit, string, number]>([
  ["250ms", "s", "time", 0.25],
  ["90s", "min", "time", 1.5],
  ["5m", "s", "time", 300],
  [" 5 Minutes ", "h", "time", 1 / 12],
  ["1.1h", "s", "time", 3960],
  ["1h 30m", "d", "time", 0.0625],
  ["1e3ms", "s", "time", 1],
  ["-2s", "s", "time", -2],
  ["0.1234567890123456d", "d", "time", 0.1234567890123456],
  ["100/h", "s", "rate", 1 / 36],
  ["100/30min", "h", "rate", 200],
  ["6 per minute", "s", "rate", 0.1],
  ["1/3h", "d", "rate", 8],
  ["1/3/h", "d", "rate", 8],
  ["80%", "h", "percentage", 0.8],
  ["0.7 %", "h", "percentage", 0.007],
  ["1/3", "h", "number", 1 / 3],
  ["0.1/0.3", "h", "number", 1 / 3],
  ["2.5e-30", "h", "number", 2.5e-30],
])("%s in %s is a %s of %d", (text, unit, kind, value) => {
  const quantity = parseQuantity(text);
  expect([quantity?.kind, quantity && valueIn(quantity, unit)]).toEqual([kind, value]);
});

test.each(["", "s", "-", "5M", "5 weeks", "1/0", "1/0s", "30s 1h", "1e999s", "1,5s", "5s%", "1h30", "0x10"])(
  "%j is no quantity",
  (text) => expect(parseQuantity(text)).toBeUndefined(),
);

test("a conversion rounds once", () => {
  expect([convertTime(1.1, "h", "s"), convertTime(20, "s", "min")]).toEqual([3960, 1 / 3]);
});
