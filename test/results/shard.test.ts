import { expect, test } from "vitest";
import { decode, encode, ReportWriter } from "../../src/results/shard.js";

const arena = Buffer.alloc(20_000);
const resultOf = (first, length) => ({
  first,
  replications: [{ tally: Array.from({ length }, (_, i) => first + i + 0.5) }],
});

function reportOf(results, failure?) {
  const writer = new ReportWriter(arena);
  for (const result of results) writer.add(result, performance.now());
  return writer.finish(failure);
}

test.each([
  ["small shards", [3, 5]],
  ["shards that pass the arena's end", [1500, 1500, 10]],
  ["one that is larger than all of it", [10, 4000, 10]],
])("a report of %s arrives whole, and outlives the next", (_, lengths) => {
  const results = lengths.map((length, i) => resultOf(i, length));
  const report = reportOf(results, "too large");
  reportOf([resultOf(9, 2000)]);
  const { done, failure } = decode(report);
  expect(done.map(({ bytes }, i) => Buffer.compare(bytes, encode(results[i])))).toEqual(lengths.map(() => 0));
  expect(failure).toBe("too large");
});

test.each([10, 20_000])("a report with a failure of %i letters can be moved away", (length) => {
  const report = reportOf([resultOf(0, 3)], "x".repeat(length));
  expect(decode(structuredClone(report, { transfer: [report.buffer] })).failure).toHaveLength(length);
  expect(decode(encode({ trial: "next" }))).toEqual({ trial: "next" });
  expect(decode(reportOf([resultOf(1, 3)])).done).toHaveLength(1);
});
