import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { readResults } from "../../src/api/read-results.js";
import { simulate } from "../../src/api/simulate.js";
import { staff } from "../../src/api/staff.js";
import { loadStudy } from "../../src/model/study.js";
import { formatResults } from "../../src/report/format.js";
import type { StaffResults } from "../../src/results/answers.js";
import { codesOf } from "../support/run.js";
import { scratch } from "../support/scratch.js";
import { erlangB, erlangC, fewest } from "./erlang.js";

vi.mock("../../src/coordinator/local.js", () => import("./this-thread.js"));

const { folder } = scratch();
const FACTORS = [0.5, 1.5, 0.4, 0, 1];
const patient = {
  timeUnit: "min",
  arrivals: { rate: 1.5, profile: { step: 30, factors: FACTORS } },
  service: { dist: "exponential", mean: 4 },
  buffer: "unlimited",
};
const centre = {
  ...patient,
  patience: { dist: "exponential", mean: 3 },
  orbit: { retrial: { dist: "exponential", mean: 8 }, join: 0.7, persist: 0.5, limits: "customer" },
};
const DAY = { horizon: "150min", window: "30min", answerWithin: "20s" };
const PLAN = { ...DAY, require: "serviceLevel>=80%", maxReplications: 1024 };
const QUICK = { ...PLAN, replications: 32, maxReplications: 128 };
const OPEN = [0, 1, 2, 4];

const text = (results, format) => [...formatResults(results, format)].join("");

describe("a day with redials and a closed window", () => {
  const out = join(folder, "plan");
  let results: StaffResults;
  beforeAll(async () => {
    results = await staff(centre, { ...PLAN, shrinkage: "30%", start: "23:00", out });
  });

  async function levels(counts) {
    const { points } = await simulate(
      { ...centre, servers: { step: 30, counts } },
      { ...DAY, replications: 1024, seed: 9 },
    );
    return OPEN.map((window) => points[0].windows[window].metrics.serviceLevel);
  }

  test("meets the target in another run, and no window can spare a server by a clear margin", async () => {
    const { counts } = results.servers;
    expect(results.plan).toMatchObject({
      confirmed: true,
      verdicts: ["meets", "meets", "meets", "closed", "meets"],
    });
    expect(counts[3]).toBe(0);
    for (const { mean } of await levels(counts)) expect(mean).toBeGreaterThan(0.8);
    for (const window of OPEN) {
      const fewer = await levels(counts.with(window, counts[window] - 1));
      // A plan keeps three standard errors of half as many replications from its limit.
      expect(Math.min(...fewer.map(({ mean, low }) => mean - 2.2 * (mean - low)))).toBeLessThan(0.8);
    }
  });

  test("its point is a run of the schedule on other random numbers", async () => {
    const { seed } = results.plan;
    const [{ replications, windows }] = results.points;
    expect(seed).not.toBe(results.settings.seed);
    const again = await simulate({ ...centre, servers: results.servers }, { ...DAY, seed, replications });
    expect(again.points[0].windows).toEqual(windows);
  });

  test("stands beside Erlang C, which misses the backlog that follows the peak", () => {
    const promised = (c, load) => 1 - erlangC(c, load) * Math.exp(-(c - load) / 12);
    const suffices = (load) => (c) => c > load && promised(c, load) >= 0.8;
    const { erlang } = results.plan;
    expect(erlang.counts).toEqual(FACTORS.map((factor) => factor && fewest(suffices(6 * factor))));
    expect(erlang.metrics[2].serviceLevel.high).toBeLessThan(promised(erlang.counts[2], 6 * FACTORS[2]));
    expect(results.servers.counts[2]).toBeGreaterThan(erlang.counts[2]);
  });

  test("is written by the clock, with the rostered numbers and a line for the model", () => {
    const { servers, plan } = results;
    expect(plan.rostered).toEqual(servers.counts.map((count) => Math.ceil((10 * count) / 7)));
    const table = text(results, "table");
    expect(table).toMatch(new RegExp(`\\n23:30 to 24:00 +67.5 +${servers.counts[1]} +${plan.rostered[1]} `));
    expect(table).toContain("\n1:00 to 1:30 ");
    expect(table).toContain(`servers: { step: 30min, counts: [${servers.counts.join(", ")}] }`);
    expect(readFileSync(join(out, "results.csv"), "utf8")).toContain("\n90min,from 0:30,0,0,0,0,closed,");
  });

  test("its CSV is a schedule that a model can name", async () => {
    const { model } = await loadStudy({ ...centre, servers: { file: join(out, "results.csv") } }, {}, false);
    expect(model.servers).toEqual(results.servers);
  });

  test("is read again from its folder, which no other plan may take", async () => {
    const { timing: _, ...answer } = results;
    expect(await readResults(out)).toEqual(answer);
    await expect(staff(centre, { ...PLAN, require: "serviceLevel>=90%", out })).rejects.toThrow(
      /different run/,
    );
  });
});

test("says so when callers wait through a closed window", async () => {
  expect(codesOf((await staff(patient, { ...QUICK, maxReplications: 512 })).points[0])).toContain(
    "left-waiting",
  );
});

test("says so when too few replications keep servers in the plan", async () => {
  const results = await staff(patient, QUICK);
  expect(results.plan.marginal).toContain(true);
  expect(text(results, "table")).toMatch(/windows? might spare a server/);
});

test("a replayed log is closed where it has no calls", async () => {
  const values = [5, 6, 7, 8, 64.5, 65, 66];
  const { plan, servers } = await staff({ ...centre, arrivals: { times: { values } } }, QUICK);
  expect(plan.arrivals).toEqual([4, 1, 2, 0, 0]);
  expect(servers.counts.map(Boolean)).toEqual([true, true, true, false, false]);
});

test("a limit on losses starts from Erlang B", async () => {
  const { plan, points } = await staff(
    { ...patient, buffer: 0 },
    { ...QUICK, require: "lossProbability<=10%" },
  );
  const counts = FACTORS.map((factor) => factor && fewest((c) => erlangB(c, 6 * factor) <= 0.1));
  expect(plan).toMatchObject({ confirmed: true, erlang: { formula: "Erlang B", counts } });
  for (const window of OPEN) expect(points[0].windows[window].metrics.lossProbability.high).toBeLessThan(0.1);
});

test("a limit that so few replications cannot show is not confirmed", async () => {
  const { plan, points } = await staff(
    { ...patient, buffer: 0 },
    { ...QUICK, require: "lossProbability<=1e-6" },
  );
  expect(plan.confirmed).toBe(false);
  expect(codesOf(points[0])).toContain("undecided");
});

test.each([
  [{ require: "sojournTime<=1min" }, /no schedule meets sojournTime <= 1: even with \d+ servers it is/],
  [{ require: "serviceLevel<=80%" }, /did you mean >=/],
  [{ require: "serviceLevel>=100%" }, /leave a margin/],
  [{ answerWithin: undefined }, /needs `answerWithin`/],
  [{ window: undefined }, /needs `horizon` and `window`/],
  [{ shrinkage: 30 }, /`shrinkage` is 30; it must be a share/],
  [{ start: "25:00" }, /time of day/],
  [{ set: { servers: 3 } }, /what a plan finds/],
  [{ set: { "arrivals.profile.factors": [0, 0, 0, 0, 0, 1] } }, /nobody arrives/],
])("%j is refused", async (options, message) => {
  await expect(staff(centre, { ...QUICK, ...options })).rejects.toThrow(message);
});
