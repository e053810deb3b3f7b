import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { simulate } from "../../src/index.js";
import { temporaryFor } from "../../src/store/temporary.js";
import { CLI, scratch } from "../support/scratch.js";

const { folder, save } = scratch();
const model = save("arrivals: {interval: 2}\nservice: 1");
const run = (out) => simulate(model, { arrivals: 10, replications: 2, out });
const temporaries = (out) => fs.readdirSync(out).filter((name) => name.endsWith(".tmp"));

test("what a kill leaves of a report is removed by the next writer, and nothing else is", async () => {
  const out = join(folder, "killed");
  const dying = save(
    `import fs from "node:fs/promises";
     import { syncBuiltinESMExports } from "node:module";
     fs.rename = () => process.kill(process.pid, "SIGKILL");
     syncBuiltinESMExports();`,
    "dying.mjs",
  );
  const args = [CLI, "run", model, "--arrivals", "10", "--out", out];
  const { pid } = spawnSync(process.execPath, ["--import", pathToFileURL(dying).href, ...args]);
  expect(temporaries(out)).toHaveLength(1);

  const ofFirstRelease = `report.html.${pid}.tmp`;
  const kept = [basename(temporaryFor("results.csv")), "results.csv.mine.tmp"];
  for (const name of [ofFirstRelease, ...kept]) save("", `killed/${name}`);
  await run(out);
  expect(temporaries(out).sort()).toEqual(kept);
});

test.skipIf(process.platform === "win32")(
  "a new folder is flushed, and so is each new name in it",
  async () => {
    const out = join(folder, "flushed");
    const flushes = [];
    vi.spyOn(fs, "fsyncSync").mockImplementation((handle) => {
      const { ino } = fs.fstatSync(handle);
      if (ino === fs.statSync(folder).ino) flushes.push("the folder above");
      if (ino === fs.statSync(out).ino)
        flushes.push(fs.readdirSync(out).filter((name) => !/^lock/.test(name)));
    });
    syncBuiltinESMExports();
    onTestFinished(() => {
      vi.restoreAllMocks();
      syncBuiltinESMExports();
    });
    await run(out);
    expect(flushes.slice(0, 3)).toEqual([
      "the folder above",
      ["manifest.json"],
      ["manifest.json", "shards.log"],
    ]);
    expect(flushes.at(-1)).toHaveLength(5);
  },
);
