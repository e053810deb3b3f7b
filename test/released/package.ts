// The tests of this folder are a user's programs, written against the first release. They hold names and shapes,
// not digits or wording. Add nothing that is newer, and change nothing to suit a later release.
// ORBITQ_PACKAGE names another built copy to run them against, such as that release itself.
import { resolve } from "node:path";

export const PACKAGE = resolve(process.env.ORBITQ_PACKAGE ?? ".");

export const MODEL = {
  name: "Help line",
  arrivals: { interval: { dist: "exponential", rate: 0.6 } },
  service: { dist: "exponential", mean: 1 },
  orbit: { retrial: { dist: "exponential", rate: 2 } },
};

export const SCENARIOS = "name;service.mean;orbit.retrial.mean\nslow;1,2;0:02\nfast;0,8;0:01\n";

/** Two days of calls, at uneven times from nine o'clock. */
export const CALLS = [
  "date;time;talk;cost;outcome",
  ...Array.from({ length: 120 }, (_, i) => {
    const second = 9 * 3600 + 120 * (i % 60) + ((i * i) % 97);
    const time = new Date(1000 * second).toISOString().slice(11, 19);
    const outcome = i % 10 === 0 ? "HANG" : "AGENT";
    return [
      `0${i < 60 ? 2 : 3}/02/2026`,
      time,
      `${i % 4}:${10 + ((7 * i) % 50)}`,
      `1,${100 + i}`,
      outcome,
    ].join(";");
  }),
].join("\n");
