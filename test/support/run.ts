import { afterAll, expect } from "vitest";
import { coordinate } from "../../src/coordinator/coordinate.js";
import { Pool } from "../../src/coordinator/pool.js";
import { loadStudy } from "../../src/model/study.js";
import { settingsOf } from "../../src/results/settings.js";

/** Simulates models on one pool that lasts for the test file, so that its threads start and compile once. */
export function sharedPool() {
  const pool = new Pool(2);
  afterAll(() => pool.close());
  return async (model, options = {}) =>
    (await coordinate(await loadStudy(model, {}, false), settingsOf(options), pool)).points[0];
}

/** A level at which a few thousand checks together still fail by chance only a few times in a thousand. */
export const SURE = 0.999999;

/** Reference values have 9 digits. */
export function expectWithin(estimate, truth, label = "") {
  const slack = 1e-8 * Math.abs(truth) + 1e-9;
  expect(estimate.low ?? -Infinity, label).toBeLessThanOrEqual(truth + slack);
  expect(estimate.high ?? Infinity, label).toBeGreaterThanOrEqual(truth - slack);
}

export const codesOf = (point) => point.warnings.map(({ code }) => code);

/** The warning of this code on a point's own values. */
export function warningOf(point, code) {
  expect(codesOf(point)).toContain(code);
  return point.warnings.find((warning) => warning.code === code && !warning.of);
}
