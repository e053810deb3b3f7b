import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { figureOf } from "../../src/report/figure/figure.js";
import { around, everything, HOSTILE, madeUp } from "./made-up-results.js";

const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text);
const texts = async (...args) => textsOf((await figureOf(...args)).svg);
const grid = () => madeUp({ "arrivals.interval.rate": "0.1:0.5:0.1", servers: "1,2,3" });

test("a figure has labels with units and no title, and its series differ in shape", async () => {
  const results = grid();
  results.model.timeUnit = "min";
  const { svg, caption } = await figureOf(results, "waitTime");
  expect(
    textsOf(svg)
      .filter((text) => /[a-z]/.test(text))
      .sort(),
  ).toEqual(["Arrival rate (per min)", "Mean wait (min)", "Servers"]);
  expect(caption).toMatch(/^Mean wait against arrival rate\..*95% intervals/);
  const symbols = [...svg.matchAll(/role-legend-symbol.*? d="([^"]*)"/g)].map(([, path]) => path);
  expect(new Set(symbols).size).toBe(3);
});

test("labels can be set, and stay text", async () => {
  const { svg } = await figureOf(grid(), "waitTime", { xLabel: "λ", yLabel: HOSTILE, legendLabel: "c" });
  expect(textsOf(svg)).toEqual(expect.arrayContaining(["λ", "c", expect.stringContaining("&lt;img")]));
  expect(svg.trim()).not.toMatch(/<img|<\/script|\p{Cc}/u);
});

test("a parameter is drawn in the unit in which it is round, and can be held by it", async () => {
  const results = madeUp({
    "arrivals.rate": [100 / 3600, 130 / 3600],
    "orbit.retrial.rate": [1 / 60, 1 / 30],
  });
  results.model.timeUnit = "s";
  expect(await texts(results, "waitTime")).toEqual(
    expect.arrayContaining(["Arrival rate (per h)", "100", "Retrial rate (per min)", "2"]),
  );
  const { caption } = await figureOf(results, "waitTime", { at: { "orbit.retrial.rate": "120/h" } });
  expect(caption).toContain("At orbit.retrial.rate=2 per min.");
});

test("an unstable point does not set the axis", async () => {
  const results = madeUp({ servers: "1,2,3" }, [], ({ metrics }, i) =>
    i === 0
      ? { metrics: { ...metrics, orbitSize: around(9e5) }, warnings: [{ code: "unstable", message: "" }] }
      : {},
  );
  const { svg, caption } = await figureOf(results, "orbitSize");
  expect(Math.max(...textsOf(svg).map((text) => Number(text.replaceAll(",", "")) || 0))).toBeLessThan(20);
  expect(caption).toContain("no steady state");
});

test("the axis is time where there are windows, and can be chosen", async () => {
  const results = madeUp({}, [{ name: "a" }, { name: "b" }], everything);
  results.model.timeUnit = "min";
  expect(await texts(results, "waitTime")).toEqual(
    expect.arrayContaining(["10 min", "Time from the start", "b"]),
  );
  expect(await texts(results, "waitTime", { at: { scenario: "a" } })).not.toContain("b");
  expect(await texts(results, "waitTime", { against: "scenario" })).not.toContain("10 min");
  expect(await texts(results, "orbitSize", { against: "distribution" })).toContain("Customers in the orbit");
});

test.each([
  ["waittime", {}, /did you mean "waitTime"/],
  ["waitTimeP99", {}, /`quantiles: 0\.99`/],
  ["priorityWait", {}, /no value of priorityWait/],
  ["waitTime", { against: "time" }, /against arrivals\.interval\.rate, servers$/],
  ["waitTime", { at: { servers: "9" } }, /its values are/],
  ["waitTime", { at: { servers: "1" }, against: "servers" }, /leave one free/],
])("%s with %j is refused", async (metric, options, message) => {
  const error = await figureOf(grid(), metric, options).catch((fault) => fault);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
