import { expect, test } from "vitest";
import { fit } from "../../src/fit/fit.js";
import { weightedFrequencies } from "../../src/fit/frequencies.js";
import { kaplanMeier } from "../../src/fit/kaplan-meier.js";
import { lawOf } from "../../src/laws/distribution.js";
import { moment } from "../../src/laws/law.js";
import { fitOutput } from "../../src/report/text/fit-output.js";
import { scratch } from "../support/scratch.js";
import { codes, draws, sample } from "./draws.js";

const { save } = scratch();
const d = draws(1);

/** Callers who hang up, unless they are answered first. */
const calls = (count, patience, wait, round = (x) => x) =>
  sample(count, () => {
    const [limit, answer] = [patience(), d.exponential(wait)];
    return [limit < answer ? "HANG" : "AGENT", round(Math.min(limit, answer))];
  });
const fitted = (rows, censored = { outcome: "AGENT" }) =>
  fit(save(["outcome,q_time", ...rows].join("\n")), { column: "q_time", censored });

test("an exponential's mean is the time waited by all over the number who hung up", async () => {
  const rows = calls(1500, () => d.exponential(120), 30);
  const hangUps = rows.filter(([outcome]) => outcome === "HANG").length;
  const mean = rows.reduce((sum, [, time]) => sum + time, 0) / hangUps;
  const result = await fitted(rows);
  expect(result.distribution).toEqual({ dist: "exponential", mean: expect.closeTo(mean, 1) });
  expect(result.censored.count).toBe(1500 - hangUps);
  expect(codes(result)).toEqual(["extrapolated"]);
  expect(fitOutput(result, "table")).toMatch(/Kaplan–Meier.*\npatience: \{ dist: exponential/s);
});

test("a Weibull is recovered from whole seconds, beside calls that never waited", async () => {
  const rows = calls(4000, () => 20 * d.exponential() ** (1 / 2), 15, Math.round);
  const { distribution, censored } = await fitted([...rows, ...sample(2000, () => ["AGENT", 0])]);
  expect(distribution).toEqual({
    dist: "weibull",
    shape: expect.closeTo(2, 0.7),
    scale: expect.closeTo(20, -0.3),
  });
  for (const { estimate, fitted } of censored.survival)
    expect(Math.abs(estimate - fitted)).toBeLessThan(0.03);
});

test("where no family fits, the Kaplan–Meier estimate is proposed", async () => {
  const result = await fitted(calls(1500, () => (d.uniform() < 0.5 ? 10 : 50) + d.normal(), 60));
  expect(codes(result)).toEqual(["no-fit"]);
  // The hang-ups alone have a mean of 23.6.
  expect(Math.abs(moment(lawOf(result.distribution), 1) - 30)).toBeLessThan(2.5);
});

test("Kaplan and Meier's estimate, by hand", () => {
  const [ended, cut] = [weightedFrequencies([1, 3, 5], [1, 2, 1]), weightedFrequencies([2, 3, 6], [1, 1, 1])];
  const expected = [6 / 7, (6 / 7) * (3 / 5), (6 / 7) * (3 / 5) * (1 / 2)];
  expect(kaplanMeier(ended, cut, 0).map(({ survival }) => survival)).toEqual(
    expected.map((p) => expect.closeTo(p, 12)),
  );
});

test.each([
  [{ outcome: "AGNET" }, /no row with a value matches/],
  [{ outcome: ["AGENT", "HANG"] }, /every value above 0 is censored/],
  [{ result: "AGENT" }, /no column "result"/],
])("refuses %j", async (censored, message) => {
  await expect(fitted(["AGENT,1", "HANG,2"], censored)).rejects.toThrow(message);
});
