import { expect, test } from "vitest";
import { solve } from "../../src/api/solve.js";
import { cheapExact } from "../../src/exact/cheap-exact.js";
import { parseModel } from "../../src/model/parse-model.js";
import { exponential } from "../support/reference.js";
import { erlang, expectClose, poisson, retrying, solved } from "./support.js";

const service = exponential(1);

function erlangB(servers, load) {
  let blocked = 1;
  for (let n = 1; n <= servers; n++) blocked = (load * blocked) / (n + load * blocked);
  return blocked;
}

test("without a buffer, blocking is Erlang's whatever the service", async () => {
  const { values, truncation } = await solved({ arrivals: poisson(4), service: erlang(3, 1), servers: 6 });
  expectClose(values, { lossProbability: erlangB(6, 4), orbitWait: null }, 1e-12);
  expect(truncation).toBeUndefined();
});

test("2,000 servers with an unlimited buffer wait as Erlang's C formula says", async () => {
  const { values } = await solved({ arrivals: poisson(1950), service, servers: 2000, buffer: "unlimited" });
  const blocked = erlangB(2000, 1950);
  expectClose(values, { queueWait: blocked / (1 - 0.975 * (1 - blocked)) / 50, lossProbability: 0 }, 1e-7, 0);
});

test("200 servers with an orbit serve everybody, and the mass at the cut-off is reported", async () => {
  const { values, truncation, distributions } = await solved({
    arrivals: poisson(185),
    service,
    servers: 200,
    orbit: retrying(1),
  });
  expectClose(values, { throughput: 185, lossProbability: 0 }, 1e-9, 0);
  expect(truncation.mass).toBeLessThan(1e-10);
  expect(truncation.level + 1).toBeGreaterThanOrEqual(distributions.orbitSize.length);
});

test("an unlimited buffer and an orbit are both cut off", async () => {
  // Jackson's network: M/M/1 at load 0.625, and an M/M/∞ orbit that a fifth of its departures visit.
  const { values } = await solved({
    arrivals: poisson(0.5),
    service,
    buffer: "unlimited",
    feedback: 0.2,
    orbit: retrying(0.05),
  });
  expectClose(
    values,
    { queueLength: 0.625 ** 2 / 0.375, orbitSize: 2.5, emptyFraction: 0.375 * Math.exp(-2.5) },
    1e-7,
  );
});

test("congestion behind an empty valley is found", async () => {
  const model = {
    arrivals: poisson(0.05),
    service: erlang(4, 1),
    collisions: true,
    orbit: retrying(0.01, { capacity: 3000 }),
  };
  const { values, distributions } = await solved(model);
  expect(values.orbitSize).toBeGreaterThan(2990);
  expect(Math.min(...distributions.orbitSize.slice(0, 500))).toBeLessThan(1e-100);
});

test("the same model without a capacity gets no finite answer", async () => {
  const { metrics, warnings } = await solved({
    arrivals: poisson(0.05),
    service: erlang(4, 1),
    collisions: true,
    orbit: retrying(0.01),
  });
  expect(metrics).toEqual({});
  expect(warnings[0].code).toBe("unstable");
});

test("an unstable model with no known condition gets no finite answer", () => {
  const model = {
    arrivals: poisson(1.6),
    service: erlang(2, 1),
    servers: 2,
    orbit: retrying(1.4, { policy: "head" }),
  };
  expect(cheapExact(parseModel(model), { work: 2e8, distributions: false })).toBeUndefined();
});

test("sources that all end in the orbit for good have no ratios per arrival", async () => {
  const { values } = await solved({
    arrivals: poisson(1, { sources: 3 }),
    service,
    networkBlocking: 1,
    orbit: retrying(1),
  });
  expectClose(values, { orbitSize: 3, throughput: 0, waitTime: null }, 0);
});

test("a chain that is too large names its keys", async () => {
  const model = { arrivals: poisson(50), service: erlang(8, 1), servers: 60, orbit: retrying(1) };
  await expect(solve(model)).rejects.toThrow(/2,000,000 states.*servers, service.*orbitq run/);
});
