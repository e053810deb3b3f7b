import { expect, test } from "vitest";
import { fit } from "../../src/fit/fit.js";
import { codes, hourlyRates, log } from "./draws.js";

const office = (hour) => (hour % 168 >= 120 ? 0 : ({ 9: 100, 10: 300, 11: 200 }[hour % 24] ?? 0));

test("nights and weekends are closures, and the profile has the rates of an open day", async () => {
  const result = await fit(log(4 * 168, office, 1).reverse(), { timestamps: true });
  expect(result.profile).toMatchObject({ cycle: "day", step: 3600, closedDays: 6, varies: true });
  expect(result.counts.closures).toBe(19);
  for (const [hour, rate] of hourlyRates(result.profile).entries())
    expect(Math.abs(rate - office(hour))).toBeLessThanOrEqual(4 * Math.sqrt(office(hour) / 20));
  expect(codes(result)).toEqual(["rate-varies"]);
});

test("a week starts on Monday", async () => {
  const { profile } = await fit(log(3 * 168, office, 2), { timestamps: true, cycle: "week", step: 3600 });
  expect(profile.factors.map((factor) => factor > 0)).toEqual(
    Array.from({ length: 168 }, (_, h) => office(h) > 0),
  );
});

test("a steady stream with many ties is exponential, and needs no profile", async () => {
  const result = await fit(
    log(10, () => 2400, 3),
    { timestamps: true },
  );
  const exponential = result.families.find(({ distribution }) => distribution.dist === "exponential");
  expect(result.counts.zeros).toBeGreaterThan(5000);
  expect(exponential.fits).toBe(true);
  expect(Math.abs(exponential.mean - 1.5)).toBeLessThan(0.05);
  expect(result.profile.varies).toBe(false);
  expect(codes(result)).toEqual([]);
});

test("stamps coarser than the gaps give the rate alone", async () => {
  const result = await fit(
    log(1, () => 36_000, 4),
    { timestamps: true },
  );
  expect(codes(result)).toEqual(["coarse-times"]);
  expect(result.distribution).toEqual({ dist: "exponential", mean: expect.closeTo(0.1, 2) });
});

test("bursts are not passed off as Poisson arrivals", async () => {
  const times = log(168 * 2, office, 5).flatMap((time) => [time, time + 1, time + 1]);
  expect(codes(await fit(times, { timestamps: true }))).toContain("not-poisson");
});

test("a sparse log has no closed days", async () => {
  const result = await fit(
    log(24 * 400, () => 1 / 24, 6),
    { timestamps: true },
  );
  expect(result.profile.closedDays).toBe(0);
  expect(result.counts.closures).toBe(0);
});

test.each([
  [{ step: 7000 }, /must divide a day/],
  [{ cycle: "week" }, /shorter than the cycle/],
  [{ step: 0.5 }, /below the log's resolution/],
  [{ step: 1 }, /the limit is 10080/],
])("refuses %j", async (options, message) => {
  await expect(fit(log(72, office, 7), { timestamps: true, ...options })).rejects.toThrow(message);
});
