import { expect, test } from "vitest";
import { dependencies, engines } from "../../package.json";
import { packages } from "../../package-lock.json";

/** The least major and minor version that a range such as ">= 20.12" allows, as one number. */
function least(range) {
  const [, major = 0, minor = 0] = range.match(/(\d+)(?:\.(\d+))?/) ?? [];
  return 1000 * Number(major) + Number(minor);
}

test("no dependency needs a later Node than the package claims", () => {
  const later = Object.entries(packages).filter(
    ([, entry]) => !entry.dev && least(entry.engines?.node ?? "") > least(engines.node),
  );
  expect(later.map(([name]) => name)).toEqual([]);
});

test("users get the version of BullMQ whose keys are tested", () => {
  expect(dependencies.bullmq).toBe(packages["node_modules/bullmq"].version);
});
