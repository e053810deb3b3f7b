import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { codesOf, expectWithin, SURE, sharedPool } from "../support/run.js";

const run = sharedPool();

const cases = JSON.parse(readFileSync("test/fixtures/reference-cases-2.json", "utf8")).filter(({ name }) =>
  /^clients|^centre|vacation/.test(name),
);

/** A value with an error of its own comes from another simulation, and has six digits. */
function expectMet(found, { metrics, errors = {} }, label) {
  for (const [metric, truth] of Object.entries<number>(metrics)) {
    const { low, high } = found[metric];
    const slack = metric in errors ? 3 * errors[metric] + 1e-5 * truth : 0;
    expectWithin(
      { low: (low ?? -Infinity) - slack, high: (high ?? Infinity) + slack },
      truth,
      `${label} ${metric}`,
    );
    // A wide interval would hold anything. A window at the end of a storm rests on the few late recoveries.
    if (truth > 0.2 && label === "whole")
      expect(((high ?? Infinity) - low) / 2 / truth, metric).toBeLessThan(0.2);
  }
}

describe.each(["auto", "heap"])("--orbit %s", (orbit) => {
  test.each(cases)("meets $name", async (known) => {
    const size = known.windows ? { replications: 800 } : { replications: 48, arrivals: 15_000 };
    const point = await run(known.model, { ...known.options, ...size, orbit, confidence: SURE });
    expectMet(point.metrics, known, "whole");
    for (const [i, window] of (known.windows ?? []).entries())
      expectMet(point.windows[i].metrics, window, `window ${i}`);
    expect(codesOf(point).filter((code) => /metastable|contradicts-exact/.test(code))).toEqual([]);
  });
});
