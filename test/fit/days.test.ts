import { expect, test } from "vitest";
import { fit } from "../../src/fit/fit.js";
import { scratch } from "../support/scratch.js";
import { codes, draws, hourlyRates, log, sample } from "./draws.js";

const { save, orbitq } = scratch();
const dayOf = (hour) => Math.floor(hour / 24);
/** Open from 9 to 13, at `rate(day, hour)` calls an hour. */
const office = (days, rate, seed = 1) =>
  log(24 * days, (hour) => (hour % 24 >= 9 && hour % 24 < 13 ? rate(dayOf(hour), hour % 24) : 0), seed);
const quietWeekends = office(14, (day) => (day % 7 < 5 ? 100 : 2));
const fitted = (times, options = {}) => fit(times, { timestamps: true, ...options });
const choices = ({ days }) => days?.map(({ weekdays, dates }) => [weekdays, dates].join(" ").trim());

test("quiet weekends do not dilute the profile, and the command shown gives the same one", async () => {
  const result = await fitted(quietWeekends);
  expect(choices(result)).toEqual(["mon-fri", "sat-sun"]);
  expect(codes(result)).toEqual(["days-differ", "rate-varies"]);
  for (const rate of hourlyRates(result.profile).slice(9, 13))
    expect(Math.abs(rate - 100)).toBeLessThan(4 * Math.sqrt(10));

  save(quietWeekends.join("\n"), "log.txt");
  const [, command] = orbitq(["fit", "log.txt", "--timestamps"]).stdout.match(/^ {2}orbitq (.*)/m);
  expect(command).toBe("fit log.txt --timestamps --weekdays mon-fri");
  const alone = await fitted(quietWeekends, { weekdays: "mon-fri" });
  expect([alone.profile, alone.days]).toEqual([result.profile, undefined]);
  expect(alone.counts.filtered).toBeGreaterThan(10);
});

test.each([
  ["like days", office(21, () => 60), undefined],
  ["a busy Monday", office(28, (day) => (day % 7 ? 60 : 75)), ["mon", "tue-sun"]],
  [
    "a weekend on Friday and Saturday",
    office(14, (day) => ([4, 5].includes(day % 7) ? 20 : 80)),
    ["mon-thu,sun", "fri-sat"],
  ],
  [
    "a holiday",
    office(14, (day) => (day === 8 ? 10 : 80)),
    ["mon-sun 2026-02-02:2026-02-09,2026-02-11:2026-02-15", "tue 2026-02-10"],
  ],
  [
    "a Sunday with other hours",
    office(14, (day, hour) => (day % 7 < 6 ? 80 : hour < 11 ? 30 : 110)),
    ["mon-sat", "sun"],
  ],
])("groups %s", async (_, times, expected) => {
  const result = await fitted(times);
  expect(choices(result)).toEqual(expected);
  if (!expected) return;
  const { weekdays, dates } = result.days[0];
  expect((await fitted(times, { weekdays, dates })).profile).toEqual(result.profile);
});

test("days that scatter in no pattern are no groups, but the busiest is named", async () => {
  const { uniform } = draws(2);
  const levels = sample(28, () => 0.8 + 0.4 * uniform());
  const result = await fitted(office(28, (day) => 100 * levels[day]));
  expect([result.days, codes(result)]).toEqual([undefined, ["days-vary", "rate-varies"]]);
  expect(result.warnings[0].message).toMatch(/`dates: 2026-0\d-\d\d`/);
});

test("one chosen day keeps the hours of a day", async () => {
  const { profile } = await fitted(quietWeekends, { dates: "2026-02-03", step: "1h" });
  expect(profile).toMatchObject({ cycle: "day", closedDays: 0 });
  expect(profile.factors.findIndex((factor) => factor > 0)).toBe(9);
});

test("in a sparse log the days left out are not counted as empty", async () => {
  const { profile } = await fitted(
    log(24 * 700, () => 1 / 24, 6),
    { weekdays: "sat,sun" },
  );
  expect(Math.abs(profile.meanInterval / 86_400 - 1)).toBeLessThan(4 / Math.sqrt(200));
});

test("days choose among durations too", async () => {
  const table = save("start,talk\n2026-03-06 10:00,10\n2026-03-07 10:00,99\n2026-03-09 10:00,20\n");
  expect((await fit(table, { column: "talk", weekdays: "Sunday-Fri" })).summary).toMatchObject({
    count: 2,
    mean: 15,
  });
});

test.each([
  [quietWeekends, { weekdays: "mo-xy" }, /"mo-xy" is no weekday/],
  [quietWeekends, { dates: "03/02/2026" }, /is no date or range/],
  [quietWeekends, { dates: "2025-01-01" }, /the table runs from 2026-02-02 to 2026-02-15/],
  [[1, 2, 4], { weekdays: "mon" }, /has no dates/],
])("refuses a choice of days that cannot be met: %#", async (times, options, message) => {
  await expect(fitted(times, options)).rejects.toThrow(message);
});
