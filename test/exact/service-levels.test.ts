import { expect, test } from "vitest";
import { solve } from "../../src/api/solve.js";
import { exponential } from "../support/reference.js";
import { expectClose, poisson, solved } from "./support.js";

const centre = (rate, servers, rest = {}) => ({
  arrivals: poisson(rate),
  service: exponential(1),
  servers,
  buffer: "unlimited",
  ...rest,
});

function erlangC(load, servers) {
  let blocked = 1;
  for (let n = 1; n <= servers; n++) blocked = (load * blocked) / (n + load * blocked);
  return blocked / (1 - (load / servers) * (1 - blocked));
}

test.each([
  [0.7, 1, 2],
  [10, 14, 0],
  [10, 14, 1e6],
  [10, 40, 0.1],
  [4990, 5000, 0.1],
])("Erlang C holds for %d erlangs on %d agents, within %d", async (load, servers, answerWithin) => {
  const [delayProbability, spare] = [erlangC(load, servers), servers - load];
  const serviceLevel = 1 - delayProbability * Math.exp(-spare * answerWithin);
  // A finite buffer takes the way of the chain.
  for (const buffer of ["unlimited", 1e9]) {
    const { values } = await solved(centre(load, servers, { buffer }), { answerWithin });
    expectClose(
      values,
      { delayProbability, answerTime: delayProbability / spare, serviceLevel, serviceLevelNet: serviceLevel },
      1e-7,
      0,
    );
  }
});

test("in the end every attempt is answered or abandoned, in overload too", async () => {
  const { values } = await solved(centre(5500, 5000, { patience: exponential(0.5) }), { answerWithin: 100 });
  expectClose(values, { abandonProbability: 1 / 11, serviceLevel: 10 / 11, serviceLevelNet: 1 }, 1e-7);
});

test("the time may have a unit, which must not be ambiguous", async () => {
  const timed = await solved(centre(10, 14, { timeUnit: "min" }), { answerWithin: "30s" });
  expect(timed.values).toEqual((await solved(centre(10, 14), { answerWithin: 0.5 })).values);
  await expect(solve(centre(10, 14), { answerWithin: "30s" })).rejects.toThrow("ambiguous");
  await expect(solve(centre(10, 14), { answerWithin: -1 })).rejects.toThrow("`answerWithin` is -1");
});

test("a general service time has its mean wait but no service level, and a note says so", async () => {
  const notes = [];
  const { values } = await solved(centre(0.5, 1, { service: 1 }), {
    answerWithin: 1,
    onNote: (note) => notes.push(note),
  });
  expectClose(values, { answerTime: 0.5, delayProbability: 0.5 }, 1e-12);
  expect(values).not.toHaveProperty("serviceLevel");
  expect(notes).toEqual([expect.stringContaining("service level")]);
});

test("limits on redialling that could be meant in two ways are warned of", async () => {
  const at = (limits) =>
    solved(
      centre(1, 1, {
        buffer: 2,
        patience: exponential(1),
        orbit: { retrial: exponential(1), persist: 0.5, limits },
      }),
    );
  expect((await at(undefined)).warnings).toMatchObject([{ code: "unstated-limits" }]);
  expect((await at("customer")).warnings).toEqual([]);
});
