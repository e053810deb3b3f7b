import { expect, test } from "vitest";
import { parse } from "yaml";
import { fit } from "../../src/fit/fit.js";
import { loadStudy } from "../../src/model/study.js";
import { fitOutput } from "../../src/report/text/fit-output.js";
import { draws, sample } from "../fit/draws.js";
import { scratch } from "../support/scratch.js";
import { text, xlsx } from "../tables/xlsx.js";

const { save } = scratch();
const bare = { arrivals: { rate: 1 }, service: 1, orbit: { retrial: 1 } };
const inMinutes = { ...bare, timeUnit: "min" };
const withUnits = { arrivals: { interval: "1min" }, service: "1min" };

const parameters = async (model, content, options = {}) =>
  (await loadStudy(model, { scenarios: save(content), ...options }, true)).points.map(
    (point) => point.parameters,
  );

test.each([
  [bare, "name,orbit.join\ntoday,80%\nmore,9/10\n", [{ "orbit.join": 0.8 }, { "orbit.join": 0.9 }]],
  [bare, "orbit.join;servers\n12,5 %;2\n", [{ "orbit.join": 0.125, servers: 2 }]],
  [bare, "orbit.join (%)\n80\n", [{ "orbit.join": 0.8 }]],
  [
    inMinutes,
    "service\n90s\n0:02:30\n0 days 00:03:00\n4\n",
    [1.5, 2.5, 3, 4].map((service) => ({ service })),
  ],
  [inMinutes, "service,arrivals.rate\ns,calls per hour\n90,120\n", [{ service: 1.5, "arrivals.rate": 2 }]],
  [inMinutes, "service [h],arrivals.rate\n2,30/h\n", [{ service: 120, "arrivals.rate": 0.5 }]],
  [withUnits, "service\n0:02:30\n2min\n", [{ service: 150 }, { service: 120 }]],
])("scenario cells with units: %j with %j", async (model, content, expected) => {
  expect(await parameters(model, content)).toEqual(expected);
});

test("a scenario's unit is checked as in a model file", async () => {
  await expect(parameters(bare, "service\n90s\n")).rejects.toThrow(/ambiguous/);
  await expect(parameters(inMinutes, "servers\n90s\n")).rejects.toThrow(/row 2.*without a unit/);
});

test("scenarios may come from a named sheet", async () => {
  const book = xlsx(`<row>${text("servers")}</row><row><c><v>2</v></c></row>`);
  expect(await parameters(bare, book, { sheet: "S" })).toEqual([{ servers: 2 }]);
  await expect(parameters(bare, book, { sheet: "T" })).rejects.toThrow(/no sheet "T"/);
});

const resampled = async (model, content, keys = {}) =>
  (await loadStudy({ ...model, service: { dist: "empirical", file: save(content), ...keys } }, {}, false))
    .model.service.values;

test.each([
  [inMinutes, "t\n90s\n2min\n", {}, [1.5, 2]],
  [inMinutes, "t\n0:01:30\n0:02:00\n", {}, [1.5, 2]],
  [inMinutes, "t\n9:00:00\n9:01:30\n9:03:30\n", { timestamps: true }, [1.5, 2]],
  [inMinutes, "t_ms\n90000\n120000\n", {}, [1.5, 2]],
  [inMinutes, "a,90\nb,120\n", { header: false, column: 2 }, [90, 120]],
  [withUnits, "t (min)\n1.5\n2\n", {}, [90, 120]],
  [bare, "t (min)\n1.5\n2\n", {}, [1.5, 2]],
  [bare, "t\n0:01:30\n0:02:00\n", {}, [90, 120]],
])("an empirical distribution is in the model's unit: %j with %j", async (model, content, keys, values) => {
  expect(await resampled(model, content, keys)).toEqual(values);
});

test("a column and a model must both have units, or neither", async () => {
  await expect(resampled(bare, "t\n90s\n2min\n")).rejects.toThrow(/ambiguous/);
  await expect(resampled(withUnits, "t\n90\n120\n")).rejects.toThrow(/ambiguous/);
});

async function pasted(result) {
  const lines = parse(fitOutput(result, "table").split("For a model:\n")[1]);
  return (await loadStudy({ ...inMinutes, ...lines }, {}, false)).model;
}

test("what fit prints for durations is right in a model of another unit", async () => {
  const d = draws(1);
  const times = sample(400, () => d.exponential(d.uniform() < 0.7 ? 10 : 600).toFixed(3));
  const result = await fit(save(["t", ...times.map((time) => `${time}s`)].join("\n")));
  expect(fitOutput(result, "table")).toMatch(/^t, in seconds:/);
  expect((await pasted(result)).service.rates).toEqual(
    result.distribution.rates.map((x) => expect.closeTo(60 * x, 9)),
  );
  expect(JSON.parse(fitOutput(result, "json"))).toMatchObject({
    timeUnit: "s",
    yaml: expect.stringMatching(/\d\/s/),
  });
});

test("so is a profile, whose JSON keeps a bare form too", async () => {
  const d = draws(2);
  let time = 1_772_442_000;
  const times = sample(600, () => {
    time += d.exponential(time < 1_772_445_600 ? 10 : 40);
    return Math.round(time);
  });
  const result = await fit(times, { timestamps: true, step: "30min" });
  const { interval, profile } = (await pasted(result)).arrivals;
  expect([interval.mean, profile.step]).toEqual([expect.closeTo(result.profile.meanInterval / 60, 9), 30]);
  const { yaml, yamlWithUnits } = JSON.parse(fitOutput(result, "json"));
  expect([yaml, yamlWithUnits].map((lines) => parse(lines).arrivals.profile.step)).toEqual([1800, "1800s"]);
  await expect(fit([1, 2, 4], { timestamps: true, step: "30min" })).rejects.toThrow(/unit is unknown/);
});
