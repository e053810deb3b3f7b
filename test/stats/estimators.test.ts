import fc from "fast-check";
import { expect, test } from "vitest";
import { replicate } from "../../src/engine/replicate.js";
import { Setup } from "../../src/engine/setup.js";
import { parseModel } from "../../src/model/parse-model.js";
import { batchMargins, serialScore } from "../../src/stats/batch-means.js";
import { kolmogorovDistance, mergeBins } from "../../src/stats/bins.js";
import { replicationMargins } from "../../src/stats/margins.js";
import { measureQuantiles } from "../../src/stats/quantiles.js";
import { ratioOfSums } from "../../src/stats/ratio.js";
import { slope } from "../../src/stats/slope.js";
import { mser5 } from "../../src/stats/warm-up/mser.js";

test("with equal denominators the interval is the textbook Student-t one", () => {
  const { mean, errors } = ratioOfSums(
    [1, 2, 3, 4, 5],
    (x) => x,
    () => 1,
  );
  expect(mean).toBe(3);
  expect(replicationMargins(0.95)(errors)[0]).toBeCloseTo(2.776445 * Math.sqrt(2.5 / 5), 5);
});

test("a ratio is one of sums, and null without a denominator", () => {
  expect(
    ratioOfSums(
      [
        [1, 1],
        [1, 9],
      ],
      ([x]) => x,
      ([, y]) => y,
    ).mean,
  ).toBe(0.2);
  expect(
    ratioOfSums(
      [1, 2],
      (x) => x,
      () => 0,
    ),
  ).toBeNull();
});

test("correlated batches score high and get a wider interval", () => {
  const wave = Array.from({ length: 32 }, (_, i) => Math.sin((2 * Math.PI * i) / 32));
  expect(serialScore(wave)).toBeGreaterThan(5);
  expect(batchMargins(0.95)(wave)[1]).toBeGreaterThan(2 * replicationMargins(0.95)(wave)[1]);
});

test("MSER-5 cuts a transient and leaves a steady series whole", () => {
  const steady = Array.from({ length: 200 }, (_, i) => 10 + (i % 2));
  expect(mser5(steady)).toBe(0);
  expect(mser5(steady.map((value, i) => (i < 40 ? i / 8 : value)))).toBe(40);
});

test("the sketch gives any time within 1%, and zero exactly", () => {
  const property = fc.property(fc.double({ min: 1e-29, max: 1e29, noNaN: true }), (time) => {
    const setup = new Setup(
      parseModel({ arrivals: { interval: 2 * time }, service: time }),
      "heap",
      "xoshiro256",
    );
    const schedule = { warmup: 0, arrivals: 5, batches: 2, keepBatches: false };
    const [bins] = replicate(setup, { seed: 1, replication: 0, pilot: false }, schedule, {
      times: true,
    }).histograms;
    const median = (name) =>
      measureQuantiles(name, [bins[name]], [0.5], { margins: replicationMargins(0.95) })[`${name}P50`].mean;
    return median("waitTime") === 0 && Math.abs(median("sojournTime") / time - 1) < 0.004;
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("histograms merge bin by bin", () => {
  expect(mergeBins([0, 1, 4, 2], [2, 5, 4, 1, 9, 1])).toEqual([0, 1, 2, 5, 4, 3, 9, 1]);
});

test("the Kolmogorov distance compares cumulative sums", () => {
  expect(kolmogorovDistance([0.25, 0.25, 0.5], [0.5, 0.5])).toBe(0.5);
});

test("a slope is fitted by least squares", () => {
  const { mean, high } = slope([0, 1, 2, 3], [0, 2, 5, 6], 0.95);
  expect(mean).toBeCloseTo(2.1, 12);
  expect(high - mean).toBeCloseTo(4.302653 * Math.sqrt(0.7 / 2 / 5), 5);
});

test("a quantile that one stormy group leaves without an upper bound has too few events", () => {
  const calm = (i) => [16_000, 650 + (i % 3), 16_100, 30, 16_200, 20];
  const groups = Array.from({ length: 32 }, (_, i) => (i === 0 ? [17_000, 300] : calm(i)));
  const inference = { confidence: 0.95, margins: replicationMargins(0.95), fewExcursions: 10 };
  const { waitTimeP95 } = measureQuantiles("waitTime", groups, [0.95], inference);
  expect(waitTimeP95).toMatchObject({ high: null, evidence: "few" });
});
