import { expect, test } from "vitest";
import { checkJob } from "../../src/cluster/check-job.js";
import { JOB_LIMITS } from "../../src/cluster/protocol.js";
import { trimJob } from "../../src/cluster/trim-job.js";
import { parseModel } from "../../src/model/parse-model.js";
import { engineSettingsSchema, settingsOf } from "../../src/results/settings.js";
import { ENGINE_VERSION } from "../../src/results/version.js";

const model = parseModel({ arrivals: { interval: 2 }, service: 1 });
const settings = engineSettingsSchema.parse(settingsOf({}));
const range = { first: 0, count: 100, warmup: 10, keepBatches: false };
const shard = { point: 0, model, range };
const job = { engineVersion: ENGINE_VERSION, settings, shards: [shard, { point: 1, model }], seconds: 2 };

const withSettings = (change: object) => ({ ...job, settings: { ...settings, ...change } });
const withModel = (change: object) => ({ ...job, shards: [{ ...shard, model: { ...model, ...change } }] });
const withRange = (change: object) => ({ ...job, shards: [{ ...shard, range: { ...range, ...change } }] });

test("a job passes through JSON and the check unchanged", () => {
  expect(checkJob(JSON.parse(JSON.stringify(job)))).toEqual(job);
});

test.each([
  ["for engine version undefined", null],
  [`for engine version 0, and this worker has engine version ${ENGINE_VERSION}`, { engineVersion: 0 }],
  ['unknown key "filename"', { ...job, filename: "other.js" }],
  ['unknown key "settings.out"', withSettings({ out: "folder" })],
  ["seconds is 1000000", { ...job, seconds: 1e6 }],
  ["1 to 256 shards", { ...job, shards: [] }],
  ["1 to 256 shards", { ...job, shards: Array(257).fill(shard) }],
  ["settings.arrivals", withSettings({ arrivals: 1e14 })],
  ["at most 2,000 windows", withSettings({ horizon: 1e9, window: 1 })],
  ["must come together", withSettings({ horizon: 10 })],
  ["range.count is 0", withRange({ count: 0 })],
  ["range.warmup is -1", withRange({ warmup: -1 })],
  ["within 1,000,000 replications", withRange({ first: 999_999 })],
  ["only a lone replication", withRange({ keepBatches: true })],
  ["shards[0].model: servers is 1000000000", withModel({ servers: 1e9 })],
  ["service names a file", withModel({ service: { dist: "empirical", file: "times.csv" } })],
])("a job is refused: %s", (message, data) => {
  expect(() => checkJob(data)).toThrow(message);
});

test("a model too large for a job is refused at both ends", () => {
  const huge = withModel({ name: "x".repeat(JOB_LIMITS.bytes) });
  expect(() => checkJob(huge)).toThrow("the limit is 134,217,728");
  expect(() => trimJob(huge)).toThrow("run it locally");
});

test("a job is cut short where it or its answer would be large", () => {
  expect(trimJob(job).job).toEqual(job);
  const [measured] = withModel({ service: { dist: "empirical", values: Array(100_000).fill(1 / 3) } }).shards;
  expect(trimJob({ ...job, shards: Array(9).fill(measured) }).job.shards).toHaveLength(2);
  const { shards } = trimJob(withSettings({ horizon: 999, window: 1 })).job;
  expect(shards.map(({ range }) => range?.count)).toEqual([50]);
});
