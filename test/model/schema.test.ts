import { expect, test } from "vitest";
import { parseModel } from "../../src/model/parse-model.js";
import { exponential } from "../support/reference.js";

const base = { arrivals: { interval: exponential(1) }, service: 1 };
const orbit = { retrial: 1 };

test("fills in the defaults", () => {
  expect(parseModel({ ...base, orbit })).toMatchObject({
    servers: 1,
    buffer: 0,
    ties: "completions-first",
    orbit: { policy: "each", join: 1, persist: 1 },
  });
});

test.each([
  [{ server: 2 }, /unknown key "server" \(set to 2\); did you mean "servers"/],
  [{ orbit: { retrail: 1 } }, /unknown key "orbit.retrail".*did you mean "retrial"/],
  [{ service: { dist: "exponential", lambda: 1 } }, /"service.lambda".*did you mean "rate"/],
  [{ service: { dist: "exp", rate: 1 } }, /service.dist is "exp".*Did you mean "exponential"/],
  [{ service: { rate: 1 } }, /service.dist is missing; it must be one of .*exponential/],
  [{ service: undefined }, /service is missing/],
  [{ service: -1 }, /service is -1; it must be a number of at least 0/],
  [{ service: { dist: "exponential", rate: 1, mean: 1 } }, /either rate or mean, but has rate and mean/],
  [{ service: { dist: "gamma", shape: 1, cv: 1 } }, /either shape and scale or mean and cv/],
  [{ service: { dist: "uniform", min: 2, max: 1 } }, /min must not be above max/],
  [{ service: { dist: "discrete", values: [1, 2], weights: [1] } }, /same length/],
  [{ service: { dist: "discrete", values: [1] } }, /service.weights is missing/],
  [{ service: { dist: "empirical", values: [1, -2] } }, /service.values\[1\] is -2; it must be a number/],
  [{ service: { dist: "empirical", values: [] } }, /service.values is \[\]; it must be a list of 1 to/],
  [{ service: { dist: "empirical", values: [1], column: "a" } }, /either values or file/],
  [{ service: { dist: "empirical", file: "a.csv", column: "a" } }, /service names a file/],
  [{ servers: 1.5 }, /servers is 1.5; it must be a whole number from 1 to 1,000,000/],
  [{ buffer: "infinite" }, /buffer is "infinite".*"unlimited"/],
  [{ feedback: 2 }, /feedback is 2; it must be a probability/],
  [{ arrivals: { interval: 0 } }, /arrivals.interval is 0: it is always zero/],
  [{ orbit: { retrial: { dist: "empirical", values: [0, 0] } } }, /very high rate/],
  [{ orbit: { ...orbit, maxRetrials: exponential(1) } }, /maxRetrials.*whole number of at least 1/],
  [{ orbit: null }, /orbit is empty/],
  [{ collisions: true, servers: 2 }, /collisions cannot be combined with several servers/],
  [{ arrivals: { interval: 1, profile: { step: 1, factors: [1] } } }, /must be exponential/],
  [{ arrivals: { ...base.arrivals, profile: { step: 1, factors: [0] } } }, /at least one factor/],
])("refuses %j", (change, message) => {
  expect(() => parseModel({ ...base, ...change })).toThrow(message);
});
