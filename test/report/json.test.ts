import { expect, test } from "vitest";
import { formatResults } from "../../src/report/format.js";
import { everything, HOSTILE, madeUp } from "./made-up-results.js";

test.each([{}, { servers: "1,2" }])("JSON gives back the results of the grid %j unchanged", (vary) => {
  const results = {
    ...madeUp(vary, [{ name: HOSTILE, service: { dist: "erlang" } }], everything),
    timing: undefined,
  };
  expect(JSON.parse([...formatResults(results, "json")].join(""))).toEqual(results);
});

test.each(["table", "json", "csv"] as const)("a large sweep comes as %s in small chunks", (format) => {
  const lengths = [...formatResults(madeUp({ servers: "1:1000:1" }), format, "all")].map(
    (chunk) => chunk.length,
  );
  expect(lengths.length).toBeGreaterThan(3);
  expect(Math.max(...lengths)).toBeLessThan(70_000);
});
