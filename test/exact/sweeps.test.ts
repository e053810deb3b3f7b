import { expect, test } from "vitest";
import { solve } from "../../src/api/solve.js";
import { InputError } from "../../src/base/errors.js";
import { exponential } from "../support/reference.js";
import { poisson, retrying } from "./support.js";

const model = { arrivals: poisson(1e-6, { sources: 10 }), service: exponential(1), orbit: retrying(1) };
/** More work than the calling thread takes on, so that threads solve it and all that follow. */
const large = { "arrivals.sources": 810_000, "arrivals.interval.rate": 1e-7 };
const small = [1, 2, 3].map((rate) => ({ "service.rate": rate }));
const options = { distributions: false, workers: 2 };

test("threads give the same points in order, with progress", async () => {
  const heard = [];
  const onProgress = ({ pointsDone }) => heard.push(pointsDone);
  const { points } = await solve(model, { ...options, scenarios: [large, ...small], onProgress });
  const alone = await solve(model, { ...options, scenarios: small });
  expect(points.slice(1).map(({ metrics }) => metrics)).toEqual(alone.points.map(({ metrics }) => metrics));
  expect(heard).toEqual([0, 1, 2, 3, 4]);
});

test("the first point that a thread refuses is bad input", async () => {
  const scenarios = [large, { service: 1 }, { service: 2 }];
  const error = await solve(model, { ...options, scenarios }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain("at service=1");
});

test("a signal stops the threads", async () => {
  const controller = new AbortController();
  const onProgress = () => setImmediate(() => controller.abort());
  const solving = solve(model, { ...options, scenarios: [large], signal: controller.signal, onProgress });
  await expect(solving).rejects.toMatchObject({ name: "AbortError" });
});
