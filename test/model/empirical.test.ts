import { rmSync } from "node:fs";
import { relative } from "node:path";
import { expect, test } from "vitest";
import { loadStudy, modelAt } from "../../src/model/study.js";
import { scratch } from "../support/scratch.js";

const { save } = scratch();
const TABLE = "talk,wrap,kind\n10,1,a\n20,2,b\n,3,a\n";
const table = save(TABLE, "models/data/calls.csv");
const MODEL = "arrivals: {interval: 1}\nservice: {dist: empirical, file: data/calls.csv, column: talk}\n";
const model = save(MODEL, "models/model.yaml");
const empirical = (...values) => ({ dist: "empirical", values });
const services = (study) => study.points.map((_, i) => modelAt(study, i).service);

test("the file is relative to the model file, and what is left out is reported", async () => {
  const notes = [];
  const study = await loadStudy(model, { onNote: (note) => notes.push(note) }, false);
  expect(study.model.service).toEqual(empirical(10, 20));
  expect(JSON.stringify(study)).not.toContain("calls.csv");
  expect(notes).toEqual([
    expect.stringMatching(/service.file.*1 missing value in "talk", the first in row 4/),
  ]);
});

test("for a model object the file is relative to the working directory", async () => {
  const service = { dist: "empirical", file: relative(".", table), column: "wrap", where: { kind: "a" } };
  expect((await loadStudy({ arrivals: { interval: 1 }, service }, {}, false)).model.service).toEqual(
    empirical(1, 3),
  );
});

test("a set column or set values replace the model's", async () => {
  const withSet = async (set) => (await loadStudy(model, { set }, false)).model.service;
  expect(await withSet({ "service.column": "wrap" })).toEqual(empirical(1, 2, 3));
  expect(await withSet({ "service.values": [4, 5] })).toEqual(empirical(4, 5));
});

test("points may name files and columns, and the study then needs no file", async () => {
  const other = save("talk\n7\n8\n", "models/other.csv");
  const scenarios = [
    {},
    { "service.column": "wrap" },
    { "service.file": "other.csv" },
    { "service.where.kind": "b" },
    { service: 3 },
  ];
  const study = JSON.parse(JSON.stringify(await loadStudy(model, { scenarios }, true)));
  rmSync(other);
  expect(services(study)).toEqual([empirical(10, 20), empirical(1, 2, 3), empirical(7, 8), empirical(20), 3]);
  expect(study.model.service).toEqual(empirical(10, 20));
  expect(study.points[1].parameters).toEqual({ "service.column": "wrap" });
});

test("the column may come from an axis alone", async () => {
  const options = { set: { "service.column": null }, vary: { "service.column": "talk,wrap" } };
  expect(services(await loadStudy(model, options, true))).toEqual([empirical(10, 20), empirical(1, 2, 3)]);
});

test("timestamps give their gaps", async () => {
  const interval = { dist: "empirical", file: save("t\n7:00:09\n7:00:00\n7:00:02\n"), timestamps: true };
  const study = await loadStudy({ arrivals: { interval }, service: 1 }, {}, false);
  expect(study.model.arrivals.interval).toEqual(empirical(2, 7));
});

test("ambiguity names the key that settles it", async () => {
  const set = { "service.file": save("talk\n1,234\n") };
  await expect(loadStudy(model, { set }, false)).rejects.toThrow(/service.file.*row 2.*"decimal: comma"/);
  const study = await loadStudy(model, { set: { ...set, "service.decimal": "comma" } }, false);
  expect(study.model.service).toEqual(empirical(1.234));
});

test.each([
  [{ "service.file": "absent.csv" }, /service.file .*models.absent.csv: there is no such file/],
  [{ "service.colum": "talk" }, /unknown key "service.colum"/],
  [{ "arrivals.batch": { dist: "empirical", file: save("n\n1.5\n") } }, /arrivals.batch.*whole number/],
])("refuses %j", async (set, message) => {
  await expect(loadStudy(model, { set }, false)).rejects.toThrow(message);
});
