import { describe, expect, test, vi } from "vitest";
import { search } from "../../src/api/search.js";
import { LIMITS } from "../../src/base/limits.js";
import { formatResults } from "../../src/report/format.js";
import { codesOf } from "../support/run.js";
import { erlangB, erlangC, fewest } from "./erlang.js";

vi.mock("../../src/coordinator/local.js", () => import("./this-thread.js"));

const lost = { arrivals: { rate: 10 }, service: { dist: "exponential", mean: 1 } };
const queued = { ...lost, buffer: "unlimited" };
const SERVERS = { least: "servers=1:50" };
const SIMULATED = { exact: "off", arrivals: 2000, warmup: 200, maxReplications: 64 };

const table = (results) => [...formatResults(results, "table")].join("");
const at = ({ points, search: { path } }, value) =>
  points.find(({ parameters }) => parameters[path] === value);

describe("with exact values", () => {
  test("finds Erlang C's servers without simulation, and an unstable value fails", async () => {
    const results = await search(queued, { ...SERVERS, require: "waitTime<=0.05" });
    const servers = fewest((c) => c > 10 && erlangC(c, 10) / (c - 10) <= 0.05);
    expect(results.best).toEqual({ parameters: { servers }, decided: true });
    expect(results.timing).toBeUndefined();
    expect(at(results, servers - 1).verdict).toBe("fails");
    expect(at(results, 1)).toMatchObject({ verdict: "fails", warnings: [{ code: "unstable" }] });
    expect(table(results)).toContain(`Answer: servers = ${servers}; ${servers - 1} fails.`);
  });

  test("says that the range ends at the answer only if it does", async () => {
    const first = await search(lost, { least: "servers=30:50", require: "lossProbability<=1%" });
    expect(table(first)).toContain("Answer: servers = 30; the range ends there.");
    // Where nobody joins the orbit, the wait in it has no value.
    const retrying = { ...lost, servers: 15, orbit: { retrial: { dist: "exponential", mean: 1 } } };
    const next = await search(retrying, { least: "orbit.join=0:1", require: "orbitWait<=100" });
    expect(next.best.parameters["orbit.join"]).toBeGreaterThan(0);
    expect(table(next)).toContain("; the range ends just beyond it.");
  });

  test("finds a real value to six digits of the unit that it was written in", async () => {
    const model = { timeUnit: "s", service: { dist: "exponential", mean: "3min" }, servers: 10 };
    const results = await search(model, {
      greatest: { "arrivals.rate": "10/h:200/h" },
      require: "lossProbability<=1%",
    });
    const perHour = 3600 * results.best.parameters["arrivals.rate"];
    expect(erlangB(10, perHour / 20)).toBeLessThanOrEqual(0.01);
    expect(erlangB(10, (perHour + 1e-4) / 20)).toBeGreaterThan(0.01);
    expect(table(results)).toContain(`arrivals.rate = ${perHour.toFixed(4)} per h`);
  });

  test.each([
    ["a step", { least: "servers=5:50:5", require: "lossProbability<=1%" }, 20],
    ["the first value", { least: "servers=30:50", require: "lossProbability<=1%" }, 30],
    ["the last value", { least: "servers=1:18", require: "lossProbability<=1%" }, 18],
    [
      "requirements that pull both ways",
      { ...SERVERS, require: ["lossProbability<=1%", "busyFraction>=55%"] },
      18,
    ],
    [
      "both ways, without room",
      { ...SERVERS, require: ["lossProbability<=1%", "busyFraction>=56%"] },
      undefined,
    ],
    ["too short a range", { least: "servers=1:17", require: "lossProbability<=1%" }, undefined],
  ])("%s", async (_, options, servers) => {
    const { best } = await search(lost, options);
    expect(best).toEqual(servers ? { parameters: { servers }, decided: true } : null);
  });

  test("finds the greatest value when the least are unstable", async () => {
    const { best } = await search(queued, { greatest: "servers=1:50", require: "busyFraction>=80%" });
    expect(best).toEqual({ parameters: { servers: 12 }, decided: true });
  });

  test("a bound decides where it lies under the limit", async () => {
    const model = { ...lost, servers: 20, orbit: { retrial: { dist: "exponential", mean: 1 }, capacity: 5 } };
    const results = await search(model, { least: "orbit.capacity=0:5000", require: "lossProbability<=1e-6" });
    expect(results.best.decided).toBe(true);
    expect(at(results, 5000)).toMatchObject({ verdict: "meets", replications: 0 });
    expect(at(results, 5000).metrics.lossProbability).toMatchObject({ upperBound: true, low: 0 });
  });

  test("warns of a metric that rises and falls, and still finds a value in the middle", async () => {
    // A longer buffer first takes callers from a slow orbit, and then keeps those who would have left.
    const orbit = { retrial: { dist: "exponential", mean: 20 }, join: 0.5, persist: 0 };
    const model = { ...lost, servers: 9, orbit };
    const results = await search(model, { least: "buffer=0:80", require: "waitTime<=2.5" });
    expect(at(results, 0).verdict).toBe("fails");
    expect(at(results, 80).verdict).toBe("fails");
    expect(results.points.flatMap(codesOf)).toContain("not-monotone");
    const { buffer } = results.best.parameters;
    expect([buffer - 1, buffer].map((value) => at(results, value).verdict)).toEqual(["fails", "meets"]);
  });
});

describe("by simulation", () => {
  test("finds Erlang's answer, or near a tie says that it cannot and stays on the safe side", async () => {
    const answers = async (limit) => {
      const found = [];
      for (let seed = 1; seed <= 5; seed++)
        found.push(
          (await search(lost, { ...SERVERS, ...SIMULATED, seed, require: `lossProbability<=${limit}` })).best,
        );
      return found;
    };
    expect(fewest((c) => erlangB(c, 10) <= 0.01)).toBe(18);
    expect(await answers(0.01)).toEqual(Array(5).fill({ parameters: { servers: 18 }, decided: true }));
    expect(await answers(erlangB(17, 10))).toEqual(
      Array(5).fill({ parameters: { servers: 18 }, decided: false }),
    );
  });

  test("spends replications only near the boundary, and brackets a real value within its tolerance", async () => {
    const options = { greatest: "arrivals.rate=1:20", require: "lossProbability<=10%", tolerance: "2%" };
    const results = await search(
      { ...lost, servers: 10 },
      { ...options, ...SIMULATED, maxReplications: 1024 },
    );
    const rate = results.best.parameters["arrivals.rate"];
    expect(results.best.decided).toBe(true);
    expect(erlangB(10, rate)).toBeLessThan(0.1);
    expect(erlangB(10, 1.02 * rate)).toBeGreaterThan(0.1);
    const far = results.points.filter(
      ({ parameters }) => Math.abs(parameters["arrivals.rate"] / rate - 1) > 0.05,
    );
    expect(new Set(far.map(({ replications }) => replications))).toEqual(new Set([32]));
  });

  test("a requirement implies its quantile", async () => {
    const { best, settings } = await search(queued, {
      ...SERVERS,
      ...SIMULATED,
      require: "waitTimeP95<=0.25",
    });
    expect(settings.quantiles).toEqual([0.95]);
    const servers = fewest((c) => c > 10 && erlangC(c, 10) * Math.exp(-0.25 * (c - 10)) <= 0.05);
    expect(best).toEqual({ parameters: { servers }, decided: true });
  });

  test("up to a horizon no value is unstable", async () => {
    // With 5 servers the backlog grows by 5 in each unit of time.
    const { best } = await search(queued, {
      least: "servers=1:9",
      require: "queueLength<=52",
      horizon: 20,
      workers: 1,
      replications: 64,
    });
    expect(best).toEqual({ parameters: { servers: 5 }, decided: true });
  });

  test("splitting decides a loss of one in a million", async () => {
    const model = { arrivals: { rate: 0.3 }, service: { dist: "exponential", mean: 1 } };
    const options = { least: "buffer=8:14", require: "lossProbability<=1e-6", rare: "lossProbability" };
    const { best } = await search(model, { ...options, ...SIMULATED, arrivals: 1000 });
    // M/M/1/K loses about 0.7 × 0.3^K.
    expect(best).toEqual({ parameters: { buffer: 11 }, decided: true });
  });

  test("a value whose intervals are in doubt is not passed", async () => {
    const model = { ...lost, service: { dist: "exponential", mean: 20 } };
    const options = { least: "servers=100:110", require: "lossProbability<=45%" };
    const results = await search(model, { ...options, ...SIMULATED, arrivals: 300, warmup: 0 });
    expect(erlangB(100, 200)).toBeGreaterThan(0.45);
    expect(at(results, 100).metrics.lossProbability.high).toBeLessThan(0.45);
    expect(codesOf(at(results, 100))).toEqual(expect.arrayContaining(["short-warm-up", "undecided"]));
    expect(results.best.decided).toBe(false);
    expect(table(results)).toContain("Undecided: no value was shown to do");
  });

  test("a metric without a value decides nothing", async () => {
    const results = await search(lost, { ...SERVERS, require: "orbitWait<=1" });
    expect(results.best.decided).toBe(false);
    expect(results.points[0].warnings).toMatchObject([
      { code: "undecided", message: "orbitWait has no value" },
    ]);
  });

  test("an overloaded run fails that value, not the search", async () => {
    const model = { arrivals: { interval: 1, batch: 1 }, service: 0.5, buffer: "unlimited" };
    const options = {
      greatest: `arrivals.batch=1:${LIMITS.customers + 1}:${LIMITS.customers}`,
      require: "queueLength<=1",
    };
    const results = await search(model, { ...options, horizon: 2, maxReplications: 2, workers: 1 });
    expect(results.best).toEqual({ parameters: { "arrivals.batch": 1 }, decided: true });
    expect(codesOf(results.points[1])).toEqual(["overloaded"]);
  });
});

test.each([
  [{ require: "lossProbabilty<=1%" }, /no metric; did you mean "lossProbability"/],
  [{ require: "lossProbability<1%" }, /<= or >=/],
  [{ require: "lossProbability<=5" }, /share from 0 to 1/],
  [{ require: "waitTime<=5%" }, /percentage/],
  [{ require: "waitTime<=5s" }, /ambiguous/],
  [{ require: "serviceLevel>=80%" }, /needs `answerWithin`/],
  [{ require: undefined }, /`require` is missing/],
  [{ least: "servers=50:1" }, /lower end first/],
  [{ least: "servers=0:5" }, /at servers=0: /],
  [{ least: "servers=1.5:5" }, /whole numbers/],
  [{ least: "servers" }, /one path and its range/],
  [{ least: "sevrers=1:5" }, /did you mean "servers"/],
  [{ greatest: "buffer=0:5" }, /one of `least` and `greatest`/],
  [{ set: { servers: 3 } }, /both set and searched/],
  [{ tolerance: "1%" }, /`tolerance` has no use/],
  [{ precision: { waitTime: "1%" } }, /`precision` has no use/],
  [{ sede: 1 }, /unknown key/],
])("%j is refused", async (options, message) => {
  await expect(search(lost, { ...SERVERS, require: "lossProbability<=1%", ...options })).rejects.toThrow(
    message,
  );
});
