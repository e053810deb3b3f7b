import { expect, test } from "vitest";
import { fit } from "../../src/fit/fit.js";
import { scratch } from "../support/scratch.js";
import { fixture } from "../tables/reading.js";
import { codes, draws, sample } from "./draws.js";

const { save } = scratch();
const histogram = (rows, header = "t;n") => fit(save([header, ...rows].join("\n")), { countColumn: "n" });

test("each row stands for its count", async () => {
  const result = await fit(fixture("histogram.csv"), { column: "latency_ms", countColumn: "count" });
  expect(result.summary).toMatchObject({ count: 1000, mean: 28 });
  expect(result.distribution).toEqual({ dist: "discrete", values: [10, 100, 1000], weights: [900, 90, 10] });
  expect(codes(await fit(fixture("histogram.csv"), { column: "latency_ms" }))).toContain("looks-like-counts");
});

test("a table of counts is fitted as its values written out are", async () => {
  const { exponential } = draws(1);
  const values = sample(400, () => Math.round(exponential(4) + exponential(4)));
  const rows = Array.from({ length: 80 }, (_, x) => `${x};${values.filter((value) => value === x).length}`);
  const [counted, listed] = [await histogram(rows), await fit(values)];
  for (const key of ["summary", "fitted", "families", "distribution"])
    expect(counted[key]).toEqual(listed[key]);
  expect(counted.counts.zeros).toBe(listed.counts.zeros);
});

// Of a billion exponential times of mean 30. The middles of these bins would not have that mean.
const EDGES = [0, 10, 20, 40, 60, 120, Infinity];
const below = (x) => Math.round(-1e9 * Math.expm1(-x / 30));
const binned = (label, shift = 0) =>
  EDGES.slice(1).map(
    (high, i) =>
      `${label(EDGES[i], high < Infinity ? high : undefined)};${below(high - shift) - below(Math.max(0, EDGES[i] - shift))}`,
  );

test.each([
  ["10-20", binned((low, high) => (high ? `${low}-${high}` : `${low}+`))],
  [
    "10 to 20 s",
    binned((low, high) => (!low ? `< ${high} s` : high ? `${low} to ${high} s` : `over ${low} s`)),
  ],
  ["(10, 20]", binned((low, high) => `(${low}, ${high ?? "inf"}]`)],
  ["10-19", binned((low, high) => (high ? `${low}–${high - 1}` : `>=${low}`), 0.5)],
  ["two columns", binned((low, high) => `${low};${high ?? ""}`), "from;to;n"],
  [
    "cumulative counts",
    EDGES.slice(1).map((edge) => `${edge < Infinity ? edge : "+Inf"};${below(edge)}`),
    "le;n",
  ],
])("bins such as %s give the law that filled them", async (_, rows, header?) => {
  const { distribution, summary } = await histogram(rows, header);
  expect(distribution).toEqual({ dist: "exponential", mean: expect.closeTo(30, 2) });
  expect(summary.count).toBe(1e9);
});

test("where no family fits, the values are spread over the bins", async () => {
  const result = await histogram(["0-8;500", "8-16;0", "16-24;500"]);
  expect(result.distribution.values).toEqual([1, 3, 5, 7, 17, 19, 21, 23]);
  expect(codes(result)).toEqual(["no-fit"]);
});

test.each([
  [["1;0.5", "2;0.25"], /whole counts/],
  [["1;0", "2;0"], /no value has a count above 0/],
  [["0-10;5", "5-20;5"], /overlaps/],
  [["10-5;5"], /must end above its start/],
])("refuses %j", async (rows, message) => {
  await expect(histogram(rows)).rejects.toThrow(message);
});
