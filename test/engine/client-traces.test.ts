// Each expected trace was worked out from the rules, with constant times and certain choices.
import { expect, test } from "vitest";
import { trace } from "../../src/index.js";
import { events, every } from "./tracing.js";

const batch = (size, service, rest) => ({ arrivals: { interval: 100, batch: size }, service, ...rest });
const until = (horizon) => ({ horizon });
const hangingUp = (orbit) => batch(2, 50, { buffer: 1, patience: 3, orbit: { retrial: 1, ...orbit } });
const HUNG_UP = "100 arrival 1 service; 100 arrival 2 buffer; 103 impatience 2 orbit; 104 retrial 2 buffer";
const timingOut = (cancel) => batch(2, 5, { buffer: 1, timeout: { after: 3, cancel } });
const TWO = "100 arrival 1 service; 100 arrival 2 buffer";
const FOUR = `${TWO}; 100 arrival 3 buffer; 100 arrival 4 buffer; 101 completion 1 served`;

test.each([
  [
    "limits that start afresh",
    hangingUp({ maxRetrials: 1 }),
    until(109),
    `${HUNG_UP}; 107 impatience 2 orbit; 108 retrial 2 buffer`,
  ],
  [
    "a customer's last retrial",
    hangingUp({ maxRetrials: 1, limits: "customer" }),
    until(109),
    `${HUNG_UP}; 107 impatience 2 lost`,
  ],
  [
    "persist after a hang-up",
    hangingUp({ persist: 0, limits: "customer" }),
    until(109),
    `${HUNG_UP}; 107 impatience 2 lost`,
  ],
  [
    "back-off that goes on",
    hangingUp({ backoff: { factor: 2, limit: 9 }, limits: "customer" }),
    until(117),
    `${HUNG_UP}; 107 impatience 2 orbit; 109 retrial 2 buffer; 112 impatience 2 orbit; 116 retrial 2 buffer`,
  ],
  [
    "coming back after the orbit's patience",
    hangingUp({ patience: 2, limits: "customer" }),
    until(109),
    `${HUNG_UP}; 107 impatience 2 lost`,
  ],
  [
    "the orbit's patience from the first entry",
    hangingUp({ patience: 4.5, limits: "customer" }),
    until(109),
    `${HUNG_UP}; 107 impatience 2 orbit; 107.5 impatience 2 lost`,
  ],
  [
    "stale requests, served for nothing",
    timingOut("none"),
    until(120),
    `${TWO}; 103 timeout 1 lost; 103 timeout 2 lost; 105 stale-completion 1; 105 stale-start 2; 110 stale-completion 2`,
  ],
  [
    "cancel: buffer",
    timingOut("buffer"),
    until(120),
    `${TWO}; 103 timeout 1 lost; 103 timeout 2 lost; 105 stale-completion 1`,
  ],
  [
    "cancel: all",
    timingOut("all"),
    until(120),
    `${TWO}; 103 timeout 1 lost; 103 start 2 service; 103 timeout 2 lost`,
  ],
  [
    "a completion at the time-out",
    every(10, 3, { timeout: { after: 3, cancel: "all" } }),
    2,
    "10 arrival 1 service; 13 completion 1 served; 20 arrival 2 service",
  ],
  [
    "an arrival before a time-out",
    every(3, 5, { timeout: { after: 3, cancel: "all" } }),
    3,
    "3 arrival 1 service; 6 arrival 2 lost; 6 timeout 1 lost; 9 arrival 3 service",
  ],
  [
    "the end of patience before a time-out",
    batch(2, 2.5, { buffer: 1, patience: 2, timeout: 2 }),
    until(110),
    `${TWO}; 102 impatience 2 lost; 102 timeout 1 lost; 102.5 stale-completion 1`,
  ],
  [
    "no patience or feedback once stale",
    batch(2, 5, { buffer: 1, patience: 2, timeout: 1, feedback: 1, orbit: { retrial: 1, join: 0 } }),
    until(120),
    `${TWO}; 101 timeout 1 lost; 101 timeout 2 lost; 105 stale-completion 1; 105 stale-start 2; 110 stale-completion 2`,
  ],
  [
    "a retrial behind its own stale request",
    batch(1, 9, { buffer: 1, timeout: 2, orbit: { retrial: 1, maxRetrials: 2 } }),
    until(108),
    "100 arrival 1 service; 102 timeout 1 orbit; 103 retrial 1 buffer; 105 timeout 1 orbit; 106 retrial 1 lost",
  ],
  [
    "time-outs under limits: stay",
    batch(1, 9, { buffer: 1, timeout: 2, orbit: { retrial: 1, maxRetrials: 1, limits: "stay" } }),
    until(106),
    "100 arrival 1 service; 102 timeout 1 orbit; 103 retrial 1 buffer; 105 timeout 1 orbit",
  ],
  [
    "a collision with a stale request",
    batch(1, 9, { collisions: true, timeout: 2, orbit: { retrial: 1 } }),
    until(105),
    "100 arrival 1 service; 102 timeout 1 orbit; 103 collision 1; 103 retrial 1 orbit; 104 retrial 1 service",
  ],
  [
    "a collision at the instant of a time-out",
    every(3, 9, { collisions: true, timeout: { after: 3, cancel: "all" } }),
    3,
    "3 arrival 1 service; 6 collision 1 lost; 6 arrival 2 lost; 9 arrival 3 service",
  ],
  [
    "lifo",
    batch(4, 1, { buffer: 3, discipline: "lifo" }),
    until(103.5),
    `${FOUR}; 101 start 4 service; 102 completion 4 served; 102 start 3 service; 103 completion 3 served; 103 start 2 service`,
  ],
  [
    "lifo above a length",
    batch(4, 1, { buffer: 3, discipline: { lifoAbove: 2 } }),
    until(103.5),
    `${FOUR}; 101 start 4 service; 102 completion 4 served; 102 start 2 service; 103 completion 2 served; 103 start 3 service`,
  ],
  [
    "a bucket that empties and refills",
    every(10, 15, { orbit: { retrial: 1, budget: { tokens: 2, refill: 1 } } }),
    until(42),
    "10 arrival 1 service; 20 arrival 2 orbit; 21 retrial 2 orbit; 22 retrial 2 lost; 25 completion 1 served; 30 arrival 3 service; 40 arrival 4 orbit; 41 retrial 4 lost",
  ],
  [
    "decimal tokens that add up",
    every(10, 19, { orbit: { retrial: 1, budget: { tokens: 0.3, cost: 0.1, refill: 0 } } }),
    until(25),
    "10 arrival 1 service; 20 arrival 2 orbit; 21 retrial 2 orbit; 22 retrial 2 orbit; 23 retrial 2 lost",
  ],
  [
    "gRPC's throttle, at half",
    every(10, 15, { orbit: { retrial: 1, budget: { kind: "grpc", maxTokens: 4, tokenRatio: 1 } } }),
    until(42),
    "10 arrival 1 service; 20 arrival 2 orbit; 21 retrial 2 lost; 25 completion 1 served; 30 arrival 3 service; 40 arrival 4 lost",
  ],
  [
    "feedback, which needs no token",
    batch(1, 2, { feedback: 1, orbit: { retrial: 1, budget: { tokens: 0, refill: 0 } } }),
    until(104),
    "100 arrival 1 service; 102 completion 1 orbit; 103 retrial 1 service",
  ],
  [
    "the factor at a service's start",
    every(10, 3, { serviceProfile: { step: 20, factors: [1, 1.1] } }),
    until(44),
    "10 arrival 1 service; 13 completion 1 served; 20 arrival 2 service; 23.3 completion 2 served; 30 arrival 3 service; 33.3 completion 3 served; 40 arrival 4 service; 43 completion 4 served",
  ],
  [
    "a slowdown",
    every(10, 3, { serviceProfile: { from: 20, to: 30, factor: 2 } }),
    until(34),
    "10 arrival 1 service; 13 completion 1 served; 20 arrival 2 service; 26 completion 2 served; 30 arrival 3 service; 33 completion 3 served",
  ],
  [
    "a shift before an arrival, and no servers",
    every(5, 1, { servers: { step: 10, counts: [0, 2] }, buffer: 1 }),
    until(21),
    "5 arrival 1 buffer; 10 shift; 10 start 1 service; 10 arrival 2 service; 11 completion 1 served; 11 completion 2 served; 15 arrival 3 service; 16 completion 3 served; 20 shift; 20 arrival 4 buffer",
  ],
  [
    "busy servers that finish past their shift",
    batch(3, 4, { servers: { step: 104, counts: [2, 1] }, buffer: 1 }),
    until(105),
    "100 arrival 1 service; 100 arrival 2 service; 100 arrival 3 buffer; 104 shift; 104 completion 1 served; 104 completion 2 served; 104 start 3 service",
  ],
  [
    "a vacation from an empty system",
    batch(2, 1, { buffer: 1, vacation: { time: 5 } }),
    until(150),
    `${TWO}; 101 completion 1 served; 101 start 2 service; 102 completion 2 served; 102 vacation; 107 return`,
  ],
  [
    "a vacation after every service",
    batch(2, 1, { buffer: 1, vacation: { time: 5, when: "always" } }),
    until(108),
    `${TWO}; 101 completion 1 served; 101 vacation; 106 return; 106 start 2 service; 107 completion 2 served; 107 vacation`,
  ],
  [
    "vacations that repeat",
    every(10, 1, { buffer: 1, vacation: { time: 6, repeat: true } }),
    until(23.5),
    "10 arrival 1 service; 11 completion 1 served; 11 vacation; 17 return; 17 vacation; 20 arrival 2 buffer; 23 return; 23 start 2 service",
  ],
  [
    "no vacation while the orbit holds someone",
    batch(2, 1, { orbit: { retrial: 3 }, vacation: { time: 5 } }),
    until(105),
    "100 arrival 1 service; 100 arrival 2 orbit; 101 completion 1 served; 103 retrial 2 service; 104 completion 2 served; 104 vacation",
  ],
])("%s", async (_, model, end, expected) => {
  for (const orbit of ["auto", "heap", "linear"])
    expect(await events(model, end, orbit), orbit).toBe(expected);
});

test("each decorrelated delay is uniform from the first draw to three times the one before, up to the limit", async () => {
  const model = batch(2, 99, { orbit: { retrial: 0.01, backoff: { kind: "decorrelated", limit: 8 } } });
  const times = [];
  for await (const { time, customer } of trace(model, { horizon: 199 })) if (customer === 2) times.push(time);
  const delays = times.slice(1).map((time, i) => (time - times[i]) / 0.01);
  const previous = [1, ...delays];
  expect(
    delays.filter((delay, i) => delay < 1 - 1e-9 || delay > Math.min(8, 3 * previous[i]) + 1e-9),
  ).toEqual([]);
  const places = delays.flatMap((delay, i) =>
    previous[i] < 8 / 3 ? (delay - 1) / (3 * previous[i] - 1) : [],
  );
  expect(places.length).toBeGreaterThan(200);
  expect(Math.abs(places.reduce((a, b) => a + b) / places.length - 0.5)).toBeLessThan(
    4 / Math.sqrt(12 * places.length),
  );
});
