import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { encode } from "../../src/results/shard.js";
import { ShardLog } from "../../src/store/shard-log.js";
import { scratch } from "../support/scratch.js";

const { folder } = scratch();

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

/** A log on a disk whose flushes end when the test says so. */
function slowDisk() {
  let now = 0;
  const flushes = [];
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.spyOn(fs, "fdatasync").mockImplementation((handle, end) => flushes.push({ handle, end }));
  const lastFlush = vi.spyOn(fs, "fdatasyncSync");
  syncBuiltinESMExports();
  const out = fs.mkdtempSync(join(folder, "run-"));
  const log = new ShardLog(out, true);
  const appendAt = (ms) => {
    now = ms;
    log.append([{ point: 0, bytes: encode({ overloadedAt: ms }) }]);
  };
  return { out, log, appendAt, flushes, lastFlush };
}

test("the log is flushed every two seconds, one flush at a time, while writing goes on", () => {
  const close = vi.spyOn(fs, "close");
  const { out, log, appendAt, flushes, lastFlush } = slowDisk();
  const counts = [1000, 2500, 9000].map((ms) => {
    appendAt(ms);
    return flushes.length;
  });
  expect(counts).toEqual([0, 1, 1]);
  flushes[0].end(null);
  appendAt(12_000);

  log.close();
  expect(lastFlush).toHaveBeenCalledOnce();
  const { handle, end } = flushes[1];
  expect(fs.fstatSync(handle).isFile()).toBe(true);
  end(null);
  expect(close).toHaveBeenCalledWith(handle, expect.any(Function));
  const reader = new ShardLog(out, false);
  expect([...reader.read(0)]).toHaveLength(4);
  reader.close();
});

test("a flush that fails is told at the next write, and at the end", () => {
  const { log, appendAt, flushes } = slowDisk();
  appendAt(2500);
  flushes[0].end(Object.assign(new Error("no space"), { code: "ENOSPC" }));
  expect(() => appendAt(2600)).toThrow("the disk is full");
  expect(() => log.close()).toThrow("the disk is full");
});
