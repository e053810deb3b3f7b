import { expect, test } from "vitest";
import { fit } from "../../src/fit/fit.js";
import { loadStudy } from "../../src/model/study.js";
import { fitOutput } from "../../src/report/text/fit-output.js";
import { scratch } from "../support/scratch.js";
import { fixture } from "../tables/reading.js";
import { codes, hourlyRates, log } from "./draws.js";

const { save } = scratch();
const report = (lines, options = {}) =>
  fit(save(lines.replaceAll("|", "\n")), { countColumn: "calls", ...options });
/** The hourly rates of the open steps, by the hour at which each starts. */
const open = ({ profile }) =>
  Object.fromEntries(
    hourlyRates(profile).flatMap((rate, i) => (rate ? [[(i * profile.step) / 3600, Math.round(rate)]] : [])),
  );

test.each([
  ["interval-counts.csv", { timestamps: true, column: "start" }],
  ["interval-ranges.csv", { timestamps: true, column: "interval" }],
  ["interval-ranges.csv", {}],
])("%s has gaps of 6 s and then 30 s", async (name, options) => {
  const { profile, summary } = await fit(fixture(name), { countColumn: "calls", ...options });
  expect(profile).toMatchObject({ step: 1800, cycle: "day", varies: true });
  const gaps = profile.factors.map((factor) => profile.meanInterval / factor);
  expect(gaps).toEqual(
    Array.from({ length: 48 }, (_, i) => (i < 18 || i >= 34 ? Infinity : i < 26 ? 6 : 30)),
  );
  expect(summary).toMatchObject({ count: 5760, mean: 10 });
});

test("counts are not taken for single calls in silence", async () => {
  const { warnings } = await fit(fixture("interval-counts.csv"), { timestamps: true, column: "start" });
  expect(warnings[0]).toEqual({
    code: "looks-like-counts",
    message: expect.stringContaining("countColumn: calls"),
  });
  await expect(fit(fixture("interval-ranges.csv"), { timestamps: true, column: "interval" })).rejects.toThrow(
    /an interval, not the time of one arrival/,
  );
  const busy = log(1, () => 9000, 1).map((time) => `${time},200`);
  expect(
    codes(await fit(save(["t,status", ...busy].join("\n")), { timestamps: true, column: "t" })),
  ).not.toContain("looks-like-counts");
});

test.each([
  "start,calls|11:30,10|12:00,20|12:30,30",
  "start,calls|12:30:00,30|12:00:00,20|11:30:00,10",
  "when,calls|11:30 – 12:00,10|12:00 – 12:30,20|12:30 – 13:00,30|Total,60",
  "when,calls|11:30-11:59,10|12:00-12:29,20|12:30-12:59,30",
  "when,calls|11:30:00-11:59:59,10|12:00:00-12:29:59,20|12:30:00-12:59:59,30",
  "when,calls|11:30-12:00 PM,10|12:00-12:30 PM,20|12:30-1:00 PM,30",
  "when,calls|11:30 AM to 12 PM,10|12 PM to 12:30 PM,20|12:30 PM to 1 PM,30",
  "when,calls|2026-03-02 11:30-12:00,10|2026-03-02 12:00-12:30,20|2026-03-02 12:30-13:00,30",
  "when,calls|2026-03-02T11:30-05:00,10|2026-03-02T12:00-05:00,20|2026-03-02T12:30-05:00,30",
  "when,calls|2026-03-02 11:30:01,10|2026-03-02 11:59:59,20|2026-03-02 12:30:00,30",
  "interval end,calls|12:00,10|12:30,20|13:00,30",
  "start,end,calls|11:30,12:00,10|12:00,12:30,20|12:30,13:00,30|,,60",
  "start,calls|11:00,closed|11:30,10|12:00,20|12:30,30|13:00,0",
  "date,time,calls|2026-03-02,11:30,10|2026-03-02,12:00,20|2026-03-02,12:30,30|2026-03-02,Daily total,60",
  "Year,Month,Day,time,calls|2026,3,2,11:30,9|2026,3,2,12:00,20|2026,3,2,12:30,30|2026,3,3,11:30,11|2026,3,3,12:00,20|2026,3,3,12:30,30",
  "Day,time,calls|Mon,11:30,9|Tue,11:30,11|Mon,12:00,20|Tue,12:00,20|Mon,12:30,30|Tue,12:30,30",
  "when,queue,calls|2026-03-02 11:30,a,4|2026-03-02 11:30,b,6|2026-03-02 12:00,a,20|2026-03-02 12:30,b,30",
  "when,calls|2026-03-02 11:30,10|2026-03-02 12:00,20|2026-03-02 12:30,30|2026-03-03 11:30,10|2026-03-03 12:30,30",
  "when,calls|2026-03-02 11:30,10|2026-03-02 12:00,20|2026-03-02 12:30,30|2026-03-03 11:30,0|2026-03-03 12:00,0",
])("reads %s", async (lines) => {
  expect(open(await report(lines))).toEqual({ 11.5: 20, 12: 40, 12.5: 60 });
});

test.each([
  ["hour,calls|9,10|10,20.4", {}, { 9: 10, 10: 20 }],
  ["t,calls|0930,10|1000,20", { timestamps: true }, { 9.5: 20, 10: 40 }],
  ["t,calls|23:00-00:00,10|00:00-02:00,40", {}, { 0: 20, 1: 20, 23: 10 }],
  ["t,calls|09:00,10|10:00,20|12:00,30", {}, { 9: 10, 10: 20, 12: 30 }],
  ["t,calls|08:30,10|09:00,20|09:30,30", { step: "1h" }, { 8: 10, 9: 50 }],
  [
    "t,calls|2026-03-02 9:00,2|2026-03-02 10:00,4|2026-03-02 11:00,2|2026-03-03 9:00,2|2026-03-03 11:00,2",
    {},
    { 9: 2, 10: 2, 11: 2 },
  ],
])("reads %s with %j", async (lines, options, rates) => {
  expect(open(await report(lines, options))).toEqual(rates);
});

test("counts of any size take no memory", async () => {
  expect((await report("t,calls|09:00,1e12|10:00,3e12")).summary.count).toBe(4e12);
});

test("a rate that needs no profile counts the intervals without arrivals", async () => {
  const days = Array.from({ length: 28 }, (_, day) => `2026-03-${day + 1},${[1, 0, 2, 0][day % 4]}`);
  const result = await report(["date,calls", ...days].join("|"));
  const mean = (28 * 86_400) / 21;
  expect(result).toMatchObject({ profile: { varies: false }, distribution: { dist: "exponential", mean } });
  expect(fitOutput(result, "table")).toContain(`mean: ${mean}s`);
});

const fortnight = Array.from({ length: 14 }, (_, day) =>
  [9, 10].map((hour) => `2026-03-${day + 2} ${hour}:00,${day % 7 < 5 ? 10 * hour : 20}`),
);
const weeks = ["t,calls", ...fortnight.flat()].join("|");

test("a report's unlike days are grouped, chosen or laid out as a week", async () => {
  const result = await report(weeks);
  expect([open(result), result.days.map(({ weekdays }) => weekdays)]).toEqual([
    { 9: 90, 10: 100 },
    ["mon-fri", "sat-sun"],
  ]);
  expect(open(await report(weeks, { weekdays: "sat-sun" }))).toEqual({ 9: 20, 10: 20 });
  expect(open(await report(weeks, { cycle: "week" }))).toMatchObject({ 9: 90, 106: 100, 129: 20, 154: 20 });
});

test.each([
  ["t,calls,AHT|09:00,30,100|10:00,10,300|11:00,0,0", {}],
  ["t,Calls handled,calls,Avg Handle Time|09:00,1,30,0:01:40|10:00,1,10,0:05:00|11:00,0,0,", {}],
  ["t,calls,talk (min)|09:00,30,5/3|10:00,10,5", { serviceColumn: "talk (min)" }],
  ["t,calls,total_talk|09:00,30,3000|10:00,10,3000", { serviceColumn: "total_talk" }],
])("the handle times of %s can be pasted as a service profile", async (lines, options) => {
  const printed = fitOutput(await report(lines, options), "table").split("For a model:")[1];
  const { model } = await loadStudy(save(`timeUnit: min${printed}`), {}, false);
  expect(model.service.mean).toBe(2.5);
  expect(model.serviceProfile.step).toBe(60);
  expect(model.serviceProfile.factors.slice(8, 12)).toEqual([1, 0.6667, 2, 1]);
});

const withTotals = [9, 10, 11].flatMap((hour) =>
  ["a,1", "b,2", "All,3"].map((row) => `2026-03-02 ${hour}:00,${row}`),
);

test.each([
  ["t,calls|09:00,1|10:00,2|09:00,3", {}, /row 4 .* row 2 has that interval too/],
  ["t,calls|09:00-10:00,1|09:30-10:30,2", {}, /overlaps/],
  ["t,calls|09:00,1|10:00,-2", {}, /row 3 .* must be a count/],
  ["t,calls|09:00,0|10:00,0", {}, /no count above 0/],
  ["t,calls|09:00,5", {}, /only one start/],
  ["t,calls|09:00,1|10:00,2", { step: "30min" }, /multiple of the report's own, 3600/],
  ["t,calls|09:00,1|10:00,2", { cycle: "week" }, /needs dates/],
  ["t,calls|09:00,1|10:00,2", { censored: { calls: 1 } }, /not for arrival times/],
  [["t,queue,calls", ...withTotals].join("|"), {}, /would count twice/],
])("refuses %s with %j", async (lines, options, message) => {
  await expect(report(lines, options)).rejects.toThrow(message);
});
