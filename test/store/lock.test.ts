import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lockFolder } from "../../src/store/lock.js";
import { ownMark } from "../../src/store/owner.js";
import { CLI, scratch } from "../support/scratch.js";

const { folder: root, save } = scratch();
const [pid, start, host, random, space] = ownMark().split("+");
const dead = spawnSync(process.execPath, ["--version"]).pid;

/** Whether a lock of these fields, last touched so many seconds ago, keeps this process out. */
function holds(fields, age) {
  const folder = mkdtempSync(join(root, "run-"));
  const name = ["lock", ...fields].join("+");
  const touched = Date.now() / 1000 - age;
  writeFileSync(join(folder, name), "");
  utimesSync(join(folder, name), touched, touched);
  try {
    lockFolder(folder)();
  } catch (error) {
    expect(error.message).toContain(`in use by process ${fields[0]}`);
    expect(readdirSync(folder)).toEqual([name]);
    return true;
  }
  expect(readdirSync(folder)).toEqual([]);
  return false;
}

describe.runIf(process.platform === "linux")("on Linux", () => {
  test.each([
    ["a live process here", [pid, start, host, random, space], true, true],
    ["a dead process here", [dead, start, host, random, space], false, false],
    ["an earlier process with a live one's id", [pid, 1, host, random, space], false, false],
    ["another namespace", [dead, start, host, random, "other"], true, false],
    ["another namespace, with an id that is taken here", [pid, start, host, random, "other"], true, false],
    ["another host", [dead, start, `not-${hostname()}`, random, space], true, false],
    ["the first release, alive here", [pid, start, host, random], true, true],
    ["the first release, not to be seen from here", [dead, start, host, random], true, false],
  ])("the lock of %s, fresh and stale", (_, fields, fresh, stale) => {
    expect([holds(fields, 0), holds(fields, 60)]).toEqual([fresh, stale]);
  });

  const UNSHARE = ["--map-root-user", "--pid", "--fork", "--mount-proc"];
  test.runIf(spawnSync("unshare", [...UNSHARE, "true"]).status === 0)(
    "a run in another PID namespace leaves a live lock alone",
    () => {
      const folder = mkdtempSync(join(root, "run-"));
      const run = ["run", save("arrivals: {interval: 2}\nservice: 1"), "--arrivals", "10", "--out", folder];
      const unlock = lockFolder(folder);
      const rival = spawnSync("unshare", [...UNSHARE, process.execPath, CLI, ...run], { encoding: "utf8" });
      unlock();
      expect([rival.status, rival.stderr]).toEqual([2, expect.stringContaining(`in use by process ${pid}`)]);
    },
  );
});
