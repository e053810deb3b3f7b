import { describe, expect, test } from "vitest";
import { methodOf } from "../../src/engine/method.js";
import { Setup } from "../../src/engine/setup.js";
import { chooseMethod } from "../../src/exact/choose-method.js";
import { essentials } from "../../src/exact/essentials.js";
import { stability } from "../../src/exact/stability/stability.js";
import { keysOf } from "../../src/model/keys.js";
import { override } from "../../src/model/override.js";
import { parseModel } from "../../src/model/parse-model.js";
import { fixedMetrics } from "../../src/stats/fixed-metrics.js";
import { exponential, referenceCases } from "../support/reference.js";

const plain = { arrivals: { interval: exponential(0.5) }, service: exponential(1), buffer: "unlimited" };

test("a key at its default is not in use, and a section counts as one key", () => {
  const written = { ...plain, feedback: 0, orbit: { retrial: 1, join: 0.5 }, breakdowns: { repair: 1 } };
  expect(keysOf(parseModel(written))).toEqual(["orbit.retrial", "orbit.join", "breakdowns"]);
});

describe.each(["novel", "arrivals.novel", "orbit.novel", "breakdowns.novel"])("the new key %s", (path) => {
  const models = [
    plain,
    { arrivals: { interval: 2 }, service: 1 },
    ...referenceCases.map(({ model }) => model),
  ]
    .map(parseModel)
    .filter((model) => !path.includes(".") || path.split(".")[0] in model);
  const changed = models.map((model) => override(model, { [path]: 1 }));
  const distinct = (list, of) => [...new Set(list.map(of))];

  test("turns off every fast path", () => {
    expect(distinct(models, (model) => methodOf(model, "auto", true))).toContain("memoryless");
    expect(distinct(changed, (model) => methodOf(model, "auto", true))).toEqual(["heap"]);
    expect(distinct(changed, (model) => new Setup(model, "heap", "xoshiro256").countable)).toEqual([false]);
  });

  test("turns off every formula and stability condition", () => {
    expect(distinct(models, (model) => stability(model).verdict)).toContain("stable");
    expect(distinct(changed, (model) => stability(model).verdict)).toEqual(["unknown"]);
    expect(distinct(changed, (model) => chooseMethod(essentials(model)))).toEqual([undefined]);
  });

  test("leaves nothing ruled out but what needs a key that the model lacks", () => {
    const fixed = (list) => [...new Set(list.flatMap((model) => [...fixedMetrics(model)]))];
    expect(fixed(models)).toContain("lossProbability");
    expect(fixed(changed)).toEqual([
      "priorityWait",
      "abandonProbability",
      "timeoutProbability",
      "wastedFraction",
    ]);
  });
});
