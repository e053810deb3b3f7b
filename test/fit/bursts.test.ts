import { expect, test } from "vitest";
import { fit } from "../../src/fit/fit.js";
import { twoStateLikelihood } from "../../src/fit/two-states.js";
import { loadStudy } from "../../src/model/study.js";
import { fitOutput } from "../../src/report/text/fit-output.js";
import { scratch } from "../support/scratch.js";
import { bursts, codes, draws, log, MONDAY, sample } from "./draws.js";

const { save } = scratch();
const fitted = (times) => fit(times, { timestamps: true });
const worstError = (found, truth) => Math.max(...truth.map((x, i) => Math.abs(found[i] / x - 1)));
const pasted = async (result) =>
  (await loadStudy(save(`service: 1s\n${fitOutput(result, "table").split("For a model:")[1]}`), {}, false))
    .model;

test("two states of one rate have the likelihood of Poisson arrivals", () => {
  const gaps = Float64Array.from([0.3, 2, 0, 900, 1]);
  expect(twoStateLikelihood({ rates: [2, 2], means: [1, 7] }, gaps)).toBeCloseTo(
    5 * Math.log(2) - 2 * 903.3,
    8,
  );
});

test("recovers a two-state stream of 100,000 arrivals, and sees no profile in it", async () => {
  const result = await fitted(bursts(100_000, [5, 0.5], [10, 40], 1));
  expect(worstError([...result.bursts.rates, ...result.bursts.means], [5, 0.5, 10, 40])).toBeLessThan(0.1);
  expect([result.profile.varies, result.bursts.explains, codes(result)]).toEqual([
    false,
    true,
    ["not-poisson"],
  ]);
  expect(fitOutput(result, "table")).toMatch(/arrivals in a window +data +bursts/);
});

test("long bursts in a log of several days are neither a profile nor unlike days", async () => {
  const result = await fitted(
    bursts(12_000, [0.1, 0.01], [1800, 3600], 6).map((t) => Math.floor(MONDAY + t)),
  );
  expect(worstError(result.bursts.rates, [0.1, 0.01])).toBeLessThan(0.1);
  expect([result.profile.varies, result.days]).toEqual([false, undefined]);
  const { arrivals } = await pasted(result);
  expect(arrivals.bursts).toEqual({ rates: result.bursts.rates, means: result.bursts.means });
});

test("stamps coarser than the gaps still show the bursts", async () => {
  const result = await fitted(bursts(20_000, [20, 2], [10, 30], 7).map((t) => Math.floor(MONDAY + t)));
  expect(worstError(result.bursts.rates, [20, 2])).toBeLessThan(0.1);
});

test("bursts within a daily profile are proposed with it", async () => {
  // The stream's clock runs for eight hours a day, twice as fast in the first four.
  const times = bursts(15_000, [1, 0.2], [25, 50], 9).map((t) => {
    const clock = t % 6000;
    const sinceNine = clock < 4000 ? clock * 3.6 : 14_400 + (clock - 4000) * 7.2;
    return Math.floor(MONDAY + Math.floor(t / 6000) * 86_400 + 9 * 3600 + sinceNine);
  });
  const { arrivals } = await pasted(await fitted(times));
  expect(worstError(arrivals.bursts.rates, [6000 / 86_400, 1200 / 86_400])).toBeLessThan(0.1);
  expect(arrivals.profile.factors.filter((factor) => factor > 0)).toHaveLength(8);
});

test("says so when bursts come in bursts", async () => {
  const rates = [...sample(6, () => [30, 1]).flat(), 0.02];
  const means = [...sample(6, () => [0.2, 5]).flat(), 300];
  expect(codes(await fitted(bursts(15_000, rates, means, 7)))).toEqual(["not-poisson", "bursts-differ"]);
});

function renewal(gap) {
  let time = 0;
  return sample(6000, () => (time += gap()));
}
const { exponential, normal, uniform } = draws(3);
const halfHours = (hour) => (hour % 24 < 8.5 || hour % 24 >= 17.25 ? 0 : hour % 1 < 0.5 ? 300 : 100);

test.each([
  ["Poisson arrivals", () => log(10, () => 600, 1), /^$/],
  ["a profile that changes within the hour", () => log(24 * 5, halfHours, 1, 0.25), /shorter `step`/],
  ["a swell", () => log(10, (hour) => 800 * (1.05 + Math.sin(3 * hour)), 1, 1 / 64), /use the profile/],
  [
    "a rate that repeats within a step",
    () => log(20, (hour) => (hour % 0.5 ? 100 : 800), 1, 0.25),
    /shorter `step`/,
  ],
  [
    "a rate that repeats quickly",
    () => log(4, (hour) => ((hour * 64) % 2 ? 500 : 3000), 1, 1 / 64),
    /regular times/,
  ],
  ["batches", () => renewal(() => (uniform() < 0.6 ? 0 : exponential())), /arrivals.batch/],
  ["independent gaps with a long tail", () => renewal(() => Math.exp(1.2 * normal())), /^$/],
])("no bursts are proposed for %s", async (_, times, said) => {
  const result = await fitted(times());
  expect(result.bursts).toBeUndefined();
  expect(result.warnings.map(({ message }) => message).join(" ")).toMatch(said);
});
