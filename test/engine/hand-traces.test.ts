// Each expected trace was worked out from the rules, with constant times and certain choices.
import { expect, test } from "vitest";
import { simulate } from "../../src/index.js";
import { events, every } from "./tracing.js";

test.each([
  ["a free server", every(2, 1), 2, "2 arrival 1 service; 3 completion 1 served; 4 arrival 2 service"],
  [
    "a loss without an orbit",
    every(2, 3),
    3,
    "2 arrival 1 service; 4 arrival 2 lost; 5 completion 1 served; 6 arrival 3 service",
  ],
  [
    "the buffer, in order",
    every(2, 7, { buffer: 2 }),
    5,
    "2 arrival 1 service; 4 arrival 2 buffer; 6 arrival 3 buffer; 8 arrival 4 lost; 9 completion 1 served; 9 start 2 service; 10 arrival 5 buffer",
  ],
  [
    "two servers",
    every(2, 5, { servers: 2 }),
    4,
    "2 arrival 1 service; 4 arrival 2 service; 6 arrival 3 lost; 7 completion 1 served; 8 arrival 4 service",
  ],
  ["join 0", every(2, 3, { orbit: { retrial: 1, join: 0 } }), 2, "2 arrival 1 service; 4 arrival 2 lost"],
  [
    "retrials that fail, then succeed",
    every(10, 15, { orbit: { retrial: 2 } }),
    3,
    "10 arrival 1 service; 20 arrival 2 orbit; 22 retrial 2 orbit; 24 retrial 2 orbit; 25 completion 1 served; 26 retrial 2 service; 30 arrival 3 orbit",
  ],
  [
    "a retrial into the buffer",
    every(10, 25, { buffer: 1, orbit: { retrial: 7 } }),
    4,
    "10 arrival 1 service; 20 arrival 2 buffer; 30 arrival 3 orbit; 35 completion 1 served; 35 start 2 service; 37 retrial 3 buffer; 40 arrival 4 orbit",
  ],
  [
    "the last allowed retrial",
    every(10, 19, { orbit: { retrial: 2, maxRetrials: 3 } }),
    3,
    "10 arrival 1 service; 20 arrival 2 orbit; 22 retrial 2 orbit; 24 retrial 2 orbit; 26 retrial 2 lost; 29 completion 1 served; 30 arrival 3 service",
  ],
  [
    "persist 0",
    every(10, 19, { orbit: { retrial: 2, persist: 0 } }),
    3,
    "10 arrival 1 service; 20 arrival 2 orbit; 22 retrial 2 lost; 29 completion 1 served; 30 arrival 3 service",
  ],
  ["completions first", every(2, 2), 2, "2 arrival 1 service; 4 completion 1 served; 4 arrival 2 service"],
  [
    "arrivals first",
    every(2, 2, { ties: "arrivals-first" }),
    3,
    "2 arrival 1 service; 4 arrival 2 lost; 4 completion 1 served; 6 arrival 3 service",
  ],
  [
    "an arrival before a retrial, the oldest retrial first",
    every(2, 4, { orbit: { retrial: 2 } }),
    5,
    "2 arrival 1 service; 4 arrival 2 orbit; 6 completion 1 served; 6 arrival 3 service; 6 retrial 2 orbit; 8 arrival 4 orbit; 8 retrial 2 orbit; 10 completion 3 served; 10 arrival 5 service",
  ],
  [
    "decimal times that tie",
    every(0.1, 0.3),
    4,
    "0.1 arrival 1 service; 0.2 arrival 2 lost; 0.3 arrival 3 lost; 0.4 completion 1 served; 0.4 arrival 4 service",
  ],
  [
    "a batch, in turn",
    { arrivals: { interval: 5, batch: 3 }, service: 1, buffer: 1 },
    4,
    "5 arrival 1 service; 5 arrival 2 buffer; 5 arrival 3 lost; 6 completion 1 served; 6 start 2 service; 7 completion 2 served; 10 arrival 4 service",
  ],
  [
    "sources pause after leaving",
    { arrivals: { interval: 4, sources: 2 }, service: 3 },
    4,
    "4 arrival 1 service; 4 arrival 2 lost; 7 completion 1 served; 8 arrival 3 service; 11 completion 3 served; 11 arrival 4 service",
  ],
  [
    "a second phase",
    every(10, 2, { secondService: { probability: 1, time: 3 } }),
    2,
    "10 arrival 1 service; 15 completion 1 served; 20 arrival 2 service",
  ],
  [
    "patience in the buffer",
    every(10, 18, { buffer: 1, patience: 3, orbit: { retrial: 6 } }),
    3,
    "10 arrival 1 service; 20 arrival 2 buffer; 23 impatience 2 orbit; 28 completion 1 served; 29 retrial 2 service; 30 arrival 3 buffer",
  ],
  [
    "service at the end of patience",
    every(10, 13, { buffer: 1, patience: 3 }),
    3,
    "10 arrival 1 service; 20 arrival 2 buffer; 23 completion 1 served; 23 start 2 service; 30 arrival 3 buffer",
  ],
  [
    "patience in the orbit, after a retrial at the same instant",
    every(10, 19, { orbit: { retrial: 2, patience: 4 } }),
    3,
    "10 arrival 1 service; 20 arrival 2 orbit; 22 retrial 2 orbit; 24 retrial 2 orbit; 24 impatience 2 lost; 29 completion 1 served; 30 arrival 3 service",
  ],
  [
    "a full orbit",
    every(1, 9, { orbit: { retrial: 9, capacity: 1 } }),
    3,
    "1 arrival 1 service; 2 arrival 2 orbit; 3 arrival 3 lost",
  ],
  [
    "back-off up to its limit",
    every(20, 50, { orbit: { retrial: 1, backoff: { factor: 2, limit: 6 } } }),
    3,
    "20 arrival 1 service; 40 arrival 2 orbit; 41 retrial 2 orbit; 43 retrial 2 orbit; 47 retrial 2 orbit; 53 retrial 2 orbit; 59 retrial 2 orbit; 60 arrival 3 orbit",
  ],
  [
    "head: only the first retries",
    every(4, 11, { orbit: { retrial: 5, policy: "head" } }),
    5,
    "4 arrival 1 service; 8 arrival 2 orbit; 12 arrival 3 orbit; 13 retrial 2 orbit; 15 completion 1 served; 16 arrival 4 service; 18 retrial 2 orbit; 20 arrival 5 orbit",
  ],
  [
    "seek: the timer starts when the server is free",
    every(10, 15, { orbit: { retrial: 2, policy: "seek" } }),
    3,
    "10 arrival 1 service; 20 arrival 2 orbit; 25 completion 1 served; 27 retrial 2 service; 30 arrival 3 orbit",
  ],
  [
    "feedback",
    every(10, 3, { feedback: 1, orbit: { retrial: 5 } }),
    2,
    "10 arrival 1 service; 13 completion 1 orbit; 18 retrial 1 service; 20 arrival 2 orbit",
  ],
  [
    "network blocking",
    every(10, 3, { networkBlocking: 1, buffer: 5 }),
    1,
    "10 network-blocking 1; 10 arrival 1 lost",
  ],
  [
    "a failed start",
    every(10, 1, { buffer: 1, startFailure: { probability: 1, repair: 15 } }),
    3,
    "10 start-failure 1; 10 arrival 1 lost; 20 arrival 2 buffer; 25 repair; 25 start 2 service; 26 completion 2 served; 30 start-failure 3; 30 arrival 3 lost",
  ],
  [
    "collisions",
    every(10, 15, { collisions: true, orbit: { retrial: 7 } }),
    3,
    "10 arrival 1 service; 20 collision 1 orbit; 20 arrival 2 orbit; 27 retrial 1 service; 27 collision 1 orbit; 27 retrial 2 orbit; 30 arrival 3 service",
  ],
  [
    "priority goes before the buffer",
    every(4, 9, { buffer: 1, priority: { interval: 11, service: 2 } }),
    4,
    "4 arrival 1 service; 8 arrival 2 buffer; 11 priority-arrival; 12 arrival 3 lost; 13 completion 1 served; 13 priority-start service; 15 priority-completion served; 15 start 2 service; 16 arrival 4 buffer",
  ],
])("%s", async (_, model, arrivals, expected) => {
  for (const orbit of ["auto", "heap", "linear"])
    expect(await events(model, arrivals, orbit), orbit).toBe(expected);
});

test("a breakdown sends the customer in service to the orbit", async () => {
  const model = every(10, 5, { breakdowns: { busyRate: 1e9, repair: 20 }, orbit: { retrial: 50 } });
  expect(await events(model, 2, "heap")).toMatch(
    /^10 arrival 1 service; 10\.0{7}\d+ breakdown 1 orbit; 20 arrival 2 orbit$/,
  );
});

test("the metrics of a trace worked out by hand", async () => {
  // The trace of "a retrial into the buffer": 40 time units, 4 arrivals, 1 completion, 1 ended stay.
  const model = every(10, 25, { buffer: 1, orbit: { retrial: 7 } });
  const { points } = await simulate(model, { arrivals: 4, warmup: 0, replications: 2 });
  const means = Object.fromEntries(
    Object.entries(points[0].metrics).map(([metric, value]) => [metric, value?.mean ?? null]),
  );
  expect(means).toEqual({
    queueWait: 18,
    orbitWait: 7,
    serviceTime: 30,
    idleFraction: 10 / 40,
    busyFraction: 30 / 40,
    downFraction: 0,
    queueLength: 18 / 40,
    orbitSize: 7 / 40,
    systemSize: 55 / 40,
    emptyFraction: 10 / 40,
    throughput: 1 / 40,
    blockingProbability: 2 / 4,
    lossProbability: 0,
    attempts: 5 / 4,
    waitTime: 25 / 4,
    sojournTime: 55 / 4,
    priorityWait: null,
    delayProbability: 4 / 5,
    answerTime: 15 / 2,
    abandonProbability: 0,
    timeoutProbability: 0,
    wastedFraction: 0,
    attemptRate: 5 / 40,
  });
});
