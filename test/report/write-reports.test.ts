import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { RunError } from "../../src/base/errors.js";
import { writeReports } from "../../src/report/write-reports.js";
import { writeWhole } from "../../src/report/write-whole.js";
import { madeUp } from "./made-up-results.js";

let folder: string;
const read = (name: string) => readFileSync(join(folder, name), "utf8");
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "orbitq-reports-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

test("the three files are written, and nothing else", async () => {
  const results = madeUp({ servers: "1:200:1" });
  const names = ["results.json", "results.csv", "report.html"];
  expect(await writeReports(results, folder)).toEqual(names.map((name) => join(folder, name)));
  expect(readdirSync(folder).sort()).toEqual(["report.html", "results.csv", "results.json"]);
  expect(JSON.parse(read("results.json"))).toEqual(results);
  expect(read("results.csv")).toMatch(/^point,servers,metric,/);
  expect(read("report.html")).toMatch(/== vega-lite ==\s+Copyright.*<\/html>\n$/s);
});

test("the CSV file starts with a byte-order mark if Excel needs one", async () => {
  await writeReports(madeUp({}, [{ name: "Nănău" }]), folder);
  expect(read("results.csv")).toMatch(/^\ufeffpoint,scenario,.*\n1,Nănău,/);
});

test("a disk that fills up leaves the old file and no other", async () => {
  writeFileSync(join(folder, "results.csv"), "old");
  function* filling() {
    yield "half";
    throw Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
  }
  await expect(writeWhole(join(folder, "results.csv"), filling())).rejects.toThrow(
    /results\.csv: the disk is full$/,
  );
  expect(readdirSync(folder)).toEqual(["results.csv"]);
  expect(read("results.csv")).toBe("old");
});

test("a file that cannot be replaced fails the run, but the others are written", async () => {
  mkdirSync(join(folder, "results.json"));
  const error = await writeReports(madeUp(), folder).catch((error) => error);
  expect(error).toBeInstanceOf(RunError);
  expect(error.message).toMatch(/^cannot write .*results\.json: .*Wrote .*results\.csv and .*report\.html/);
  expect(readdirSync(folder).sort()).toEqual(["report.html", "results.csv", "results.json"]);
});
