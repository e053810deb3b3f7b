import { expect, test } from "vitest";
import { loadStudy, modelAt } from "../../src/model/study.js";
import { scratch } from "../support/scratch.js";

const { save } = scratch();
save("interval,calls,aht\n09:00-10:00,90,100\n10:00-11:00,30,300\n", "report.csv");
save("interval,calls\n09:00-10:00,240\n", "other.csv");
const study = (text, options = {}) => loadStudy(save(text), options, true);
const model = async (text, options = {}) => modelAt(await study(text, options), 0);
const profile = (file = "report.csv", more = "") => `profile: {file: ${file}, countColumn: calls${more}}`;
const day = (values, others) => Array.from({ length: 24 }, (_, hour) => values[hour] ?? others);

test("a report gives the profile and the rate, in the model's unit", async () => {
  const { arrivals } = await model(`timeUnit: min\nservice: 3\narrivals: {${profile()}}`);
  expect(arrivals).toEqual({
    interval: { dist: "exponential", mean: 12 },
    profile: { step: 60, factors: day({ 9: 18, 10: 6 }, 0) },
  });
  const coarse = await model(
    `timeUnit: min\nservice: 3\narrivals: {${profile("report.csv", ", step: 12h")}}`,
  );
  expect(coarse.arrivals.profile).toEqual({ step: 720, factors: [2, 0] });
});

test("a rate beside it sets the level, and the user is told", async () => {
  const notes: string[] = [];
  const { arrivals } = await model(`service: 3s\narrivals: {rate: 1/s, ${profile()}}`, {
    onNote: (note) => notes.push(note),
  });
  expect(arrivals.interval).toEqual({ dist: "exponential", rate: 1 });
  expect(notes.join()).toMatch(/only the shape.*720/);
});

test("each point of a sweep has the rate of its own table", async () => {
  const swept = await study(`service: 3s\narrivals: {${profile()}}`, {
    vary: { "arrivals.profile.file": ["report.csv", "other.csv"] },
  });
  const stored = JSON.parse(JSON.stringify(swept));
  expect([0, 1].map((index) => modelAt(stored, index).arrivals.interval.mean)).toEqual([720, 360]);
});

test.each([
  ["{dist: lognormal, cv: 1}", "countColumn: calls", 2.5, [2 / 3, 2]],
  ["{dist: exponential}", "serviceColumn: aht", 10 / 3, [0.5, 1.5]],
  ["{dist: exponential, mean: 7}", "countColumn: calls", 7, [2 / 3, 2]],
])("a report's handle times go with the service %s", async (service, columns, mean, factors) => {
  const found = await model(
    `timeUnit: min\narrivals: {rate: 1}\nservice: ${service}\nserviceProfile: {file: report.csv, ${columns}}`,
  );
  expect(found.service.mean).toBeCloseTo(mean, 9);
  expect(found.serviceProfile).toEqual({
    step: 60,
    factors: day({ 9: factors[0], 10: factors[1] }, 1).map((x) => expect.closeTo(x, 9)),
  });
});

const staffed = (lines, more = "") =>
  model(
    `timeUnit: min\narrivals: {rate: 1}\nservice: 1\nservers: {file: ${save(lines.replaceAll("|", "\n"))}${more}}`,
  );

test.each([
  [
    "start,end,servers,rostered|9:00,10:00,4,6|10:00,11:00,7,10",
    "",
    { step: 60, counts: day({ 9: 4, 10: 7 }, 0) },
  ],
  ["start,end,servers|0,50,4|50,100,0|100,150,2", "", { step: 50, counts: [4, 0, 2] }],
  ["start,timeOfDay,servers|0s,8:00,4|1800s,8:30,5", "", { step: 30, counts: [4, 5] }],
  ["start,servers,verdict|0:00,0,closed|1:00,5,met", "", { step: 60, counts: [0, 5] }],
  ["from,agents|0h,4|2h,5", ", countColumn: agents", { step: 120, counts: [4, 5] }],
  [
    "t,servers|2026-03-02 9:00,4|2026-03-02 10:00,7|2026-03-03 9:00,4",
    "",
    { step: 60, counts: day({ 9: 4, 10: 7 }, 0) },
  ],
])("%s is a schedule", async (lines, more, schedule) => {
  expect((await staffed(lines, more)).servers).toEqual(schedule);
});

test.each([
  ["t,servers|9:00,4.5|10:00,7", "", /must be whole/],
  ["t,servers|2026-03-02 9:00,4|2026-03-02 10:00,7|2026-03-03 9:00,5", "", /not the same in every day/],
  ["t,staff|9:00,4|10:00,7", "", /servers.file .*no column "servers"/],
  ["t,servers|9:00,4|10:00,7", ", colum: t", /servers.colum.*did you mean "column"/],
])("refuses the schedule %s", async (lines, more, message) => {
  await expect(staffed(lines, more)).rejects.toThrow(message);
});

test("a log is read in order and in the model's unit, from its first arrival or by the clock", async () => {
  const file = save(
    "t,kind\n2026-03-03 08:00:30,a\n2026-03-02 08:01:00,a\n2026-03-02 08:00:30,a\n2026-03-02 07:00,b\n",
  );
  const times = async (more) =>
    (
      await model(
        `timeUnit: min\nservice: 1\narrivals: {times: {file: ${file}, column: t, where: {kind: a}${more}}}`,
      )
    ).arrivals.times;
  expect(await times("")).toEqual({ values: [480.5, 481, 1920.5] });
  expect(await times(", start: clock, dates: 2026-03-02")).toEqual({ values: [480.5, 481], start: 480.5 });
});
