import { describe, expect, test } from "vitest";
import { referenceCases } from "../support/reference.js";
import { expectWithin, SURE, sharedPool } from "../support/run.js";

const run = sharedPool();

function expectMet(point, metrics, widest) {
  for (const [metric, truth] of Object.entries(metrics)) {
    const estimate = point.metrics[metric];
    expectWithin(estimate, truth, metric);
    // A wide interval would hold anything.
    if (truth > 0.1) expect((estimate.high - estimate.low) / 2 / truth, metric).toBeLessThan(widest);
  }
}

describe.each(["auto", "heap"])("--orbit %s", (orbit) => {
  test.each(referenceCases)("meets $name", async ({ model, metrics }) => {
    expectMet(
      await run(model, { orbit, replications: 64, arrivals: 12_000, confidence: SURE }),
      metrics,
      0.1,
    );
  });
});

test.each(referenceCases.filter(({ name }) => /limit|erlang|atencia/.test(name)))(
  "the Mersenne Twister meets $name",
  async ({ model, metrics }) => {
    expectMet(await run(model, { generator: "mt19937", arrivals: 15_000, confidence: SURE }), metrics, 0.1);
  },
);

test("batch means meet the paper's section 5", async () => {
  const point = await run("examples/florea-section-5.yaml", {
    replications: 1,
    warmup: 0,
    confidence: 0.9999,
  });
  expectMet(point, { queueWait: 1, queueLength: 0.5, serviceTime: 1, idleFraction: 0.5 }, 0.05);
  expect(point.metrics.orbitWait).toBeNull();
});

test("forty thousand replications of five arrivals are not biased", async () => {
  const { model, metrics } = referenceCases[1];
  expectMet(await run(model, { replications: 40_000, arrivals: 5, confidence: SURE }), metrics, 0.06);
});
