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
  ["shards that fit the arena only once", [800, 800]],
  ["shards that pass its end", [1500, 1500, 10]],
  ["one that is larger than all of it", [10, 4000, 10]],
])("a report of %s arrives whole, and outlives the next", (_, lengths) => {
  const results = lengths.map((length, i) => resultOf(i, length));
  const report = reportOf(results, "too large");
  reportOf([resultOf(9, 2000)]);
  const { done, failure } = decode(report);
  expect(done.map(({ bytes }, i) => Buffer.compare(bytes, encode(results[i])))).toEqual(lengths.map(() => 0));
  expect(failure).toBe("too large");
});
